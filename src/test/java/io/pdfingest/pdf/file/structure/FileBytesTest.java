package io.pdfingest.pdf.file.structure;

import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.file.DocumentOpener;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileBytesTest {
  @Test
  void aLargeFileKeepsItsBytesWhenItsOwnerWritesItAnew(@TempDir Path folder) throws IOException {
    byte[] content = new byte[(9 << 20) + 17];
    new Random(1).nextBytes(content);
    Path file = Files.write(folder.resolve("large.pdf"), content);

    ByteBuffer loaded =
        DocumentOpener.load(file, new ReadContext(ReadOptions.DEFAULTS, Limits.DEFAULTS));
    // The file is truncated and filled again, so that a mapping in place fails without a fault.
    Files.write(file, new byte[content.length]);

    assertThat(loaded.mismatch(ByteBuffer.wrap(content))).isEqualTo(-1);
  }
}
