package io.pdfingest.source;

import io.pdfingest.system.Sha256;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;

/** Counts and hashes bytes as they pass, up to a limit. */
final class DigestCounter {
  static final int BUFFER_BYTES = 32 << 10;

  private final long maxBytes;
  private final MessageDigest digest;
  private long size;

  DigestCounter(long maxBytes) {
    this.maxBytes = maxBytes;
    digest = Sha256.newDigest();
  }

  void add(byte[] bytes, int length) throws SourceException {
    size += length;
    if (size > maxBytes) {
      throw SourceException.tooLarge(maxBytes);
    }
    digest.update(bytes, 0, length);
  }

  long size() {
    return size;
  }

  FetchedFile download(Path file) {
    return new FetchedFile(file, size, sha256(), null);
  }

  FetchedFile inPlace(FetchedFile.Stamp stamp) {
    return new FetchedFile(stamp.file(), size, sha256(), stamp);
  }

  private String sha256() {
    return HexFormat.of().formatHex(digest.digest());
  }
}
