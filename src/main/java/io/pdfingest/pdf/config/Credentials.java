package io.pdfingest.pdf.config;

import java.security.KeyStore;
import java.util.List;
import java.util.stream.Stream;

/** The secrets to try on an encrypted document, after the empty password. */
public record Credentials(
    List<String> passwords, List<KeyStore.PrivateKeyEntry> keys, List<byte[]> fileKeys) {
  public static final Credentials NONE = new Credentials(List.of(), List.of(), List.of());

  public static Credentials ofPasswords(List<String> passwords) {
    return new Credentials(List.copyOf(passwords), List.of(), List.of());
  }

  /** These secrets, then the other ones. */
  public Credentials and(Credentials other) {
    return new Credentials(
        both(passwords, other.passwords), both(keys, other.keys), both(fileKeys, other.fileKeys));
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  @Override
  public String toString() {
    return "Credentials[hidden]";
  }
}
