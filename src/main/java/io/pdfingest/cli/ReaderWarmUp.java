package io.pdfingest.cli;

import io.pdfingest.pdf.PdfReader;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.ReadOptions;
import java.nio.file.Path;
import java.util.List;

/**
 * Has an idle core load the reader's classes and tables while the command line is parsed, by
 * reading the launcher's training files. Each of the two takes about a fifth of a second.
 */
final class ReaderWarmUp extends Thread {
  private final String folder;

  private ReaderWarmUp(String folder) {
    super("reader-warm-up");
    this.folder = folder;
    setDaemon(true);
  }

  static void startIfPossible() {
    String folder = System.getProperty("pdfingest.training");
    if (folder != null && Runtime.getRuntime().availableProcessors() > 1) {
      new ReaderWarmUp(folder).start();
    }
  }

  @Override
  public void run() {
    for (String name : List.of("written.pdf", "printed.pdf")) {
      new PdfReader()
          .readText(Path.of(folder, name), ReadOptions.DEFAULTS, Credentials.NONE, text -> {});
    }
  }
}
