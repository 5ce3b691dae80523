package io.pdfingest.pdf.crypt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Parts for encrypted files that no tool at hand writes, under a key and passwords made by qpdf.
 */
public final class Aes256Pdf {
  public static final byte[] FILE_KEY =
      HexFormat.of().parseHex("85a25c4863c13c79f5b6b706fc06f910878b85b735598201a17e7a890711819e");
  public static final String CONTENT = "BT /Helvetica 12 Tf 72 700 Td (Net pay) Tj ET";

  private static final String USER_ENTRIES =
      "/U <426ddfa60a1a8e2427847e6f0fceb22b7748d07535f76aec8884f002830e805f9e78fce63536a86b9c5edbd57ed06d2b> /UE <9d0367886b1acc5da6ada779a87ffc6fa21da509ab76eb8704bba2b5689208a6>";

  private Aes256Pdf() {}

  /** A page with this stored content, in a file whose user password is "user". */
  public static TestPdf page(byte[] content, int permissions, String encryptEntries) {
    byte[] perms =
        ByteBuffer.allocate(16)
            .putInt(Integer.reverseBytes(permissions))
            .putInt(-1)
            .put("Tadb".getBytes(US_ASCII))
            .array();
    String hexPerms = HexFormat.of().formatHex(cbc(FILE_KEY, perms), 16, 32);
    return TestPdf.page("").stream(2001, "", content)
        .trailer("/Encrypt 9 0 R")
        .object(
            9,
            "<< /Filter /Standard %s /P %d /Perms <%s> %s >>"
                .formatted(USER_ENTRIES, permissions, hexPerms, encryptEntries));
  }

  public static TestPdf.Result read(byte[] pdf, String... passwords) {
    return read(pdf, Credentials.ofPasswords(List.of(passwords)));
  }

  static TestPdf.Result read(byte[] pdf, Credentials credentials) {
    return TestPdf.read(pdf, ReadOptions.DEFAULTS, Limits.DEFAULTS, credentials);
  }

  public static byte[] cbc(String plain) {
    return cbc(FILE_KEY, plain.getBytes(ISO_8859_1));
  }

  static byte[] cbc(byte[] key, byte[] plain) {
    return encrypt("AES/CBC/PKCS5Padding", key, new byte[16], plain);
  }

  static byte[] gcm(String plain) {
    return encrypt(
        "AES/GCM/NoPadding",
        FILE_KEY,
        "twelve bytes".getBytes(US_ASCII),
        plain.getBytes(ISO_8859_1));
  }

  public static String hex(byte[] string) {
    return "<" + HexFormat.of().formatHex(string) + ">";
  }

  private static byte[] encrypt(String transformation, byte[] key, byte[] vector, byte[] plain) {
    try {
      Cipher cipher = Cipher.getInstance(transformation);
      cipher.init(
          Cipher.ENCRYPT_MODE,
          new SecretKeySpec(key, "AES"),
          vector.length == 12 ? new GCMParameterSpec(128, vector) : new IvParameterSpec(vector));
      byte[] encrypted = cipher.doFinal(plain);
      return ByteBuffer.allocate(vector.length + encrypted.length)
          .put(vector)
          .put(encrypted)
          .array();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
