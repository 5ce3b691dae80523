package io.pdfingest.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pdfingest.system.Sha256;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Hashes a list of values, to make default request ids and fingerprints. */
public final class Digest {
  private Digest() {}

  /** SHA-256 in hexadecimal, over byte arrays as they are and over other values as text. */
  public static String of(@Nullable Object... parts) {
    MessageDigest sha256 = Sha256.newDigest();
    for (Object part : parts) {
      byte[] bytes = part instanceof byte[] raw ? raw : Objects.toString(part, "").getBytes(UTF_8);
      // Each part's length is hashed too, so that ("ab", "c") differs from ("a", "bc").
      sha256.update(
          ByteBuffer.allocate(Integer.BYTES).putInt(part == null ? -1 : bytes.length).array());
      sha256.update(bytes);
    }
    return HexFormat.of().formatHex(sha256.digest());
  }
}
