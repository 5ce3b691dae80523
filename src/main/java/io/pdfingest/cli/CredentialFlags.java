package io.pdfingest.cli;

import io.pdfingest.pdf.config.Credentials;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that give passwords and keys. */
final class CredentialFlags {
  @Option(names = "--password", paramLabel = "P", description = "A password to try. Repeatable.")
  private List<String> passwords = new ArrayList<>();

  /** Throws an {@link ExitException} for wrong usage if a file cannot be read. */
  Credentials credentials() {
    return Credentials.ofPasswords(passwords);
  }
}
