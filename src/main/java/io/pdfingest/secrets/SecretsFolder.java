package io.pdfingest.secrets;

import io.pdfingest.pdf.config.Credentials;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The folder of secrets that requests refer to. */
public final class SecretsFolder {
  public SecretsFolder(@Nullable Path folder) {}

  /**
   * The folder's keys, and the passwords in the named file, as they are now.
   *
   * @throws IllegalArgumentException with a message for the request's sender, if the name leads to
   *     no file in the folder
   */
  public Credentials credentials(@Nullable String passwordRef) {
    return Credentials.NONE;
  }
}
