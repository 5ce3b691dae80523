package io.pdfingest.source;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A document's bytes in a local file. Closing removes the file if it is a download. */
public record Fetched(Path file, long byteSize, String sha256, boolean temporary)
    implements Closeable {
  @Override
  public void close() throws IOException {
    if (temporary && Files.exists(file)) {
      // Emptied first: a mapping that awaits the garbage collector would keep the disk space.
      Files.write(file, new byte[0]);
      Files.delete(file);
    }
  }
}
