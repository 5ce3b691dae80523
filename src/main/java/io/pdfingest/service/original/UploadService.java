package io.pdfingest.service.original;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.pdfingest.message.Request;
import io.pdfingest.service.ServiceException;
import io.pdfingest.service.StoreClient;
import io.pdfingest.service.access.TenantRequests;
import io.pdfingest.source.UploadPlace;
import io.pdfingest.store.catalog.UploadRows;
import io.pdfingest.system.FileFailures;
import io.pdfingest.system.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps uploaded files for as long as they are needed. It is safe to share between threads. */
public final class UploadService {
  private static final Logger LOG = LoggerFactory.getLogger(UploadService.class);

  private final StoreClient store;
  private final UploadPlace place;

  public UploadService(StoreClient store, UploadPlace place) {
    this.store = store;
    this.place = place;
  }

  /**
   * Stores the file durably, and has its request published.
   *
   * @param requestFor makes the request from the file's SHA-256, or fails if it may not be sent
   * @return that request, pointing to the file
   */
  public Request submit(
      InputStream file, Function<String, Request> requestFor, Consumer<Request> publisher) {
    try {
      Path part = place.newPart();
      try {
        MessageDigest digest = Sha256.newDigest();
        try (OutputStream out = new DigestOutputStream(Files.newOutputStream(part), digest)) {
          if (copy(file, out) == 0) {
            throw ServiceException.invalid("the body is empty; send a PDF");
          }
        }
        String sha256 = HexFormat.of().formatHex(digest.digest());
        return keep(part, sha256, requestFor.apply(sha256), publisher);
      } finally {
        Files.deleteIfExists(part);
      }
    } catch (IOException e) {
      throw new ServiceException(
          ServiceException.Kind.UNAVAILABLE,
          "the upload could not be stored: " + FileFailures.reason(e));
    }
  }

  private static long copy(InputStream in, OutputStream out) throws IOException {
    byte[] buffer = new byte[256 << 10];
    long size = 0;
    for (int read; (read = in.readNBytes(buffer, 0, buffer.length)) > 0; size += read) {
      out.write(buffer, 0, read);
    }
    return size;
  }

  private Request keep(Path part, String sha256, Request request, Consumer<Request> publisher)
      throws IOException {
    String documentId = requireNonNull(request.documentId());
    // Two documents never share a file, so that deleting one takes its file and no other's.
    String name = Sha256.hex((sha256 + documentId).getBytes(UTF_8)) + ".pdf";
    String uri = place.uriOf(name);
    String requestId = requireNonNull(request.requestId());
    if (!store.call(database -> new UploadRows(database).add(uri, documentId, requestId, true))) {
      throw TenantRequests.keyReused();
    }
    try {
      place.put(part, name);
      // If the request had ended before, a sweep may have taken the row while the file was on its
      // way.
      store.run(database -> new UploadRows(database).add(uri, documentId, requestId, false));
      Request located = request.withFile(uri, sha256);
      publisher.accept(located);
      return located;
    } catch (IOException | ServiceException refusal) {
      store.run(database -> new UploadRows(database).refuse(uri, requestId));
      throw refusal;
    }
  }

  /** Removes files that no request, document or standing failure needs. */
  public void sweep() {
    store.run(database -> new UploadRows(database).sweep(this::remove));
    try {
      place.removeAbandonedParts();
    } catch (IOException e) {
      LOG.warn("Unfinished uploads could not be removed: {}", FileFailures.reason(e));
    }
  }

  private boolean remove(String uri) {
    try {
      return place.remove(uri);
    } catch (IOException e) {
      LOG.warn("An upload could not be removed, and is tried again: {}", FileFailures.reason(e));
      return false;
    }
  }
}
