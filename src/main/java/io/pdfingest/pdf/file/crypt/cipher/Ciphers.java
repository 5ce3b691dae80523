package io.pdfingest.pdf.file.crypt.cipher;

import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.model.ErrorCode;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.security.spec.AlgorithmParameterSpec;
import java.util.HashMap;
import java.util.Map;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** The JDK's ciphers and digests, each looked up once for a document and keyed anew at each use. */
public final class Ciphers {
  public static final int AES_BLOCK = 16;
  public static final int GCM_NONCE = 12;
  public static final int GCM_TAG = 16;

  private static final String CBC = "AES/CBC/NoPadding";

  private final Map<String, Cipher> ciphers = new HashMap<>();
  private final Map<String, MessageDigest> digests = new HashMap<>();

  private @Nullable SecureRandom random;

  public MessageDigest digest(String algorithm) {
    return digests.computeIfAbsent(algorithm, Ciphers::newDigest);
  }

  public static MessageDigest newDigest(String algorithm) {
    try {
      return MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw unavailable(algorithm, e);
    }
  }

  public byte[] rc4(byte[] key, byte[] data) {
    return run(
        "ARCFOUR",
        Cipher.DECRYPT_MODE,
        new SecretKeySpec(key, "ARCFOUR"),
        null,
        data,
        0,
        data.length);
  }

  /** Decrypts the whole blocks that follow the initialisation vector, and leaves their padding. */
  public byte[] decryptCbc(byte[] key, byte[] vectorAndBlocks) {
    int length = vectorAndBlocks.length / AES_BLOCK * AES_BLOCK - AES_BLOCK;
    return run(
        CBC,
        Cipher.DECRYPT_MODE,
        aes(key),
        new IvParameterSpec(vectorAndBlocks, 0, AES_BLOCK),
        vectorAndBlocks,
        AES_BLOCK,
        length);
  }

  /**
   * Decrypts whole blocks with an all-zero initialisation vector. For one block that equals ECB.
   */
  public byte[] decryptWithoutVector(byte[] key, byte[] blocks) {
    return run(
        CBC,
        Cipher.DECRYPT_MODE,
        aes(key),
        new IvParameterSpec(new byte[AES_BLOCK]),
        blocks,
        0,
        blocks.length);
  }

  public byte[] encryptWithoutVector(byte[] key, byte[] blocks) {
    return run(
        CBC,
        Cipher.ENCRYPT_MODE,
        aes(key),
        new IvParameterSpec(new byte[AES_BLOCK]),
        blocks,
        0,
        blocks.length);
  }

  /** Encrypts whole blocks with the first 16 bytes as the key and the next 16 as the vector. */
  public byte[] encryptCbc128(byte[] keyAndVector, byte[] blocks) {
    return run(
        CBC,
        Cipher.ENCRYPT_MODE,
        new SecretKeySpec(keyAndVector, 0, AES_BLOCK, "AES"),
        new IvParameterSpec(keyAndVector, AES_BLOCK, AES_BLOCK),
        blocks,
        0,
        blocks.length);
  }

  /** A random initialisation vector, followed by the padded and encrypted data. */
  public byte[] encryptCbc(byte[] key, byte[] data) {
    byte[] vector = randomBytes(AES_BLOCK);
    return joined(
        vector,
        run(
            "AES/CBC/PKCS5Padding",
            Cipher.ENCRYPT_MODE,
            aes(key),
            new IvParameterSpec(vector),
            data,
            0,
            data.length));
  }

  /** A random nonce, followed by the ciphertext and its tag (ISO/TS 32003). */
  public byte[] encryptGcm(byte[] key, byte[] data) {
    byte[] nonce = randomBytes(GCM_NONCE);
    return joined(
        nonce,
        run(
            "AES/GCM/NoPadding",
            Cipher.ENCRYPT_MODE,
            aes(key),
            new GCMParameterSpec(GCM_TAG * Byte.SIZE, nonce),
            data,
            0,
            data.length));
  }

  public byte[] randomBytes(int count) {
    if (random == null) {
      random = new SecureRandom();
    }
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  private static byte[] joined(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  /** Decrypts a nonce, a ciphertext and a tag; null if the tag is wrong. */
  public byte @Nullable [] decryptGcm(byte[] key, byte[] data) {
    try {
      Cipher cipher = cipher("AES/GCM/NoPadding");
      cipher.init(
          Cipher.DECRYPT_MODE,
          aes(key),
          new GCMParameterSpec(GCM_TAG * Byte.SIZE, data, 0, GCM_NONCE));
      return cipher.doFinal(data, GCM_NONCE, data.length - GCM_NONCE);
    } catch (AEADBadTagException altered) {
      return null;
    } catch (GeneralSecurityException e) {
      throw unavailable("AES-GCM", e);
    }
  }

  /**
   * Decrypts without checking the tag: GCM is counter mode that starts at 2 (NIST SP 800-38D §7.2).
   */
  public byte[] decryptGcmUnchecked(byte[] key, byte[] data) {
    byte[] counter = ByteBuffer.allocate(AES_BLOCK).put(data, 0, GCM_NONCE).putInt(2).array();
    return run(
        "AES/CTR/NoPadding",
        Cipher.DECRYPT_MODE,
        aes(key),
        new IvParameterSpec(counter),
        data,
        GCM_NONCE,
        data.length - GCM_NONCE - GCM_TAG);
  }

  private byte[] run(
      String transformation,
      int mode,
      SecretKeySpec key,
      @Nullable AlgorithmParameterSpec parameters,
      byte[] data,
      int offset,
      int length) {
    try {
      Cipher cipher = cipher(transformation);
      cipher.init(mode, key, parameters);
      return cipher.doFinal(data, offset, length);
    } catch (GeneralSecurityException e) {
      throw unavailable(transformation, e);
    }
  }

  private Cipher cipher(String transformation) throws GeneralSecurityException {
    Cipher cipher = ciphers.get(transformation);
    if (cipher == null) {
      cipher = Cipher.getInstance(transformation);
      ciphers.put(transformation, cipher);
    }
    return cipher;
  }

  private static SecretKeySpec aes(byte[] key) {
    return new SecretKeySpec(key, "AES");
  }

  private static ReadFailure unavailable(String algorithm, GeneralSecurityException cause) {
    return new ReadFailure(
        ErrorCode.ENCRYPTED_UNSUPPORTED_HANDLER,
        "the file needs "
            + algorithm
            + ", which this Java runtime refuses ("
            + cause.getMessage()
            + "); check its security providers");
  }
}
