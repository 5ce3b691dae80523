package io.pdfingest.source;

import io.pdfingest.source.uri.Location;
import io.pdfingest.source.uri.Locations;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;

/** The folder or bucket that uploaded files are put into. It is safe to share between threads. */
public abstract sealed class UploadPlace permits UploadPlace.Folder, UploadBucket {
  private static final String PART = ".upload-part";
  private static final Duration ABANDONED_AFTER = Duration.ofHours(1);

  private final String uriPrefix;
  private final Path parts;

  UploadPlace(String uriPrefix, Path parts) {
    this.uriPrefix = uriPrefix;
    this.parts = parts;
  }

  /**
   * Names a folder, which is made at its first use, or a prefix in a bucket.
   *
   * @throws IllegalArgumentException if it is neither
   */
  public static UploadPlace open(String folderOrBucket, S3Settings s3, Path spoolFolder) {
    Location location = Location.parse(Locations.fromArgument(folderOrBucket));
    return switch (location.scheme()) {
      case "file" -> new Folder(location.localPath());
      case "s3" ->
          new UploadBucket(
              location.host(),
              location.keyPrefix().replaceFirst("([^/])$", "$1/"),
              new S3Source(
                  s3, null, new Downloads(new SpoolFolder(spoolFolder), 0, Duration.ofMinutes(1))),
              spoolFolder);
      default -> throw new IllegalArgumentException("it takes a folder or s3://BUCKET/PREFIX/");
    };
  }

  /** A path for a file that is still arriving. */
  public Path newPart() throws IOException {
    return Files.createDirectories(parts).resolve(UUID.randomUUID() + PART);
  }

  public String uriOf(String name) {
    return uriPrefix + name;
  }

  /** Makes the part the file of this name. It returns once that would survive a power cut. */
  public abstract void put(Path part, String name) throws IOException;

  abstract void delete(String name) throws IOException;

  /** Returns false, and removes nothing, if the URI is not of an upload in this place. */
  public boolean remove(String uri) throws IOException {
    String name = uri.startsWith(uriPrefix) ? uri.substring(uriPrefix.length()) : "";
    if (!name.matches("[0-9a-f]{64}\\.pdf")) {
      return false;
    }
    delete(name);
    return true;
  }

  /** Removes the parts that a killed process left. */
  public void removeAbandonedParts() throws IOException {
    Instant old = Instant.now().minus(ABANDONED_AFTER);
    try (DirectoryStream<Path> found =
        Files.newDirectoryStream(Files.createDirectories(parts), "*" + PART)) {
      for (Path part : found) {
        if (part.toFile().lastModified() < old.toEpochMilli()) {
          Files.deleteIfExists(part);
        }
      }
    }
  }

  static final class Folder extends UploadPlace {
    private final Path folder;

    Folder(Path folder) {
      super(Locations.of(folder) + "/", folder.resolve(".incoming"));
      this.folder = folder;
    }

    @Override
    public void put(Path part, String name) throws IOException {
      force(part);
      try {
        // The same name means the same bytes. A worker may be reading them, so they are not
        // replaced.
        Files.move(part, folder.resolve(name));
      } catch (java.nio.file.FileAlreadyExistsException sentBefore) {
        Files.delete(part);
      }
      force(folder);
    }

    private static void force(Path path) throws IOException {
      try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
        channel.force(true);
      }
    }

    @Override
    void delete(String name) throws IOException {
      Files.deleteIfExists(folder.resolve(name));
    }
  }
}
