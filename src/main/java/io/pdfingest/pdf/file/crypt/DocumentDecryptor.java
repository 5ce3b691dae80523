package io.pdfingest.pdf.file.crypt;

import static io.pdfingest.pdf.file.crypt.cipher.Ciphers.AES_BLOCK;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.pdfingest.pdf.context.Damage;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.file.crypt.CryptFilter.Method;
import io.pdfingest.pdf.file.crypt.cipher.Ciphers;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfName;
import io.pdfingest.pdf.file.syntax.PdfNumber;
import io.pdfingest.pdf.file.syntax.PdfString;
import io.pdfingest.pdf.model.Encryption;
import io.pdfingest.pdf.model.RecoveryCode;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies a document's crypt filters with the keys that were found (ISO 32000-2 §7.6.3). */
final class DocumentDecryptor implements Decryptor {
  private static final byte[] AES_SALT = "sAlT".getBytes(US_ASCII);
  private static final int MD5_LENGTH = 16;

  private final byte @Nullable [] macSalt;
  private final CryptFilters filters;
  private final SecurityHandler handler;
  private final GrantedAccess access;
  private final Ciphers ciphers;
  private final Repairs repairs;

  DocumentDecryptor(
      PdfDictionary encrypt,
      CryptFilters filters,
      SecurityHandler handler,
      GrantedAccess access,
      Ciphers ciphers,
      Repairs repairs) {
    macSalt = encrypt.bytes("KDFSalt");
    this.filters = filters;
    this.handler = handler;
    this.access = access;
    this.ciphers = ciphers;
    this.repairs = repairs;
  }

  @Override
  public byte[] string(byte[] encrypted, int objectNumber, int generation) {
    return decrypt(filters.forStrings(), encrypted, objectNumber, generation);
  }

  @Override
  public byte[] stream(
      byte[] encrypted, PdfDictionary dictionary, int objectNumber, int generation) {
    return decrypt(filters.forStream(dictionary, encrypted), encrypted, objectNumber, generation);
  }

  @Override
  public Encryption describe(Encryption.Mac mac) {
    return new Encryption(
        handler.kind(),
        cipher(),
        handler.revision(),
        access.openedWith(),
        access.permissions().names(),
        mac);
  }

  @Override
  public boolean demandsMac() {
    return filters.version() >= 5 && access.permissions().demandMac(macSalt != null);
  }

  @Override
  public byte @Nullable [] fileKey() {
    return access.keys().get(filters.main().name());
  }

  @Override
  public byte @Nullable [] macSalt() {
    return macSalt;
  }

  private Encryption.Cipher cipher() {
    byte[] key = fileKey();
    int keyLength = key == null ? filters.main().keyLength() : key.length;
    return switch (filters.main().method()) {
      case RC4 -> keyLength == 5 ? Encryption.Cipher.RC4_40 : Encryption.Cipher.RC4_128;
      case AES_128 -> Encryption.Cipher.AES_128;
      case AES_256 -> Encryption.Cipher.AES_256;
      case AES_256_GCM -> Encryption.Cipher.AES_256_GCM;
      case NONE -> filters.version() >= 5 ? Encryption.Cipher.AES_256 : Encryption.Cipher.RC4_128;
    };
  }

  private byte[] decrypt(CryptFilter filter, byte[] data, int object, int generation) {
    if (!filter.encrypts() || data.length == 0) {
      return data;
    }
    byte[] key = key(filter, object, generation);
    return switch (filter.method()) {
      case RC4 -> ciphers.rc4(key, data);
      case AES_256_GCM -> decryptGcm(key, data, object);
      default -> decryptCbc(key, data, object);
    };
  }

  @Override
  public PdfDictionary corrected(PdfDictionary encrypt) {
    Integer revision = handler.revision();
    byte[] key = fileKey();
    if (revision == null || key == null) {
      return filters.corrected(encrypt);
    }
    PdfDictionary standard =
        filters
            .corrected(encrypt)
            .with("Filter", new PdfName("Standard"))
            .with("R", new PdfNumber(revision));
    for (Map.Entry<String, byte[]> entry : handler.corrections().entrySet()) {
      standard = standard.with(entry.getKey(), new PdfString(entry.getValue()));
    }
    if (filters.version() == 2) {
      return standard.with("Length", new PdfNumber(key.length * Byte.SIZE));
    }
    // From revision 5 on, /P is no part of the key, and its encrypted copy decides.
    return revision >= 5
        ? standard.with("P", new PdfNumber(access.permissions().flags()))
        : standard;
  }

  @Override
  public Decryptor silent() {
    return new DocumentDecryptor(
        PdfDictionary.EMPTY, filters, handler, access, ciphers, new Repairs(false));
  }

  @Override
  public Encryptor encryptor() {
    return new Encryptor() {
      @Override
      public byte[] string(byte[] plain, int objectNumber, int generation) {
        return encrypt(filters.forStrings(), plain, objectNumber, generation);
      }

      @Override
      public byte[] stream(
          byte[] plain, PdfDictionary dictionary, int objectNumber, int generation) {
        return encrypt(filters.forNewStream(dictionary), plain, objectNumber, generation);
      }
    };
  }

  private byte[] encrypt(CryptFilter filter, byte[] data, int object, int generation) {
    return switch (filter.method()) {
      case NONE -> data;
      case RC4 -> ciphers.rc4(key(filter, object, generation), data);
      case AES_128, AES_256 -> ciphers.encryptCbc(key(filter, object, generation), data);
      case AES_256_GCM -> ciphers.encryptGcm(key(filter, object, generation), data);
    };
  }

  private byte[] key(CryptFilter filter, int object, int generation) {
    byte[] fileKey = access.keys().get(filter.name());
    if (fileKey == null) {
      String cause = "no password or key opens the crypt filter /" + filter.name();
      repairs.report(RecoveryCode.DECRYPTION_FAILED, object, cause);
      throw new Damage(cause);
    }
    return filter.usesFileKeyDirectly()
        ? fileKey
        : objectKey(fileKey, filter.method(), object, generation);
  }

  /** The key of one object (§7.6.3.2, Algorithm 1). */
  private byte[] objectKey(byte[] fileKey, Method method, int object, int generation) {
    // With crypt filters, Acrobat pads a short file key with zeros.
    byte[] key =
        filters.version() >= 4 && fileKey.length < MD5_LENGTH
            ? Arrays.copyOf(fileKey, MD5_LENGTH)
            : fileKey;
    MessageDigest md5 = ciphers.digest("MD5");
    md5.update(key);
    md5.update(
        new byte[] {
          (byte) object,
          (byte) (object >> 8),
          (byte) (object >> 16),
          (byte) generation,
          (byte) (generation >> 8)
        });
    if (method == Method.AES_128) {
      md5.update(AES_SALT);
    }
    return Arrays.copyOf(md5.digest(), Math.min(key.length + 5, MD5_LENGTH));
  }

  private byte[] decryptCbc(byte[] key, byte[] data, int object) {
    if (data.length == AES_BLOCK) {
      // Some writers encrypt the empty string as a vector alone.
      return new byte[0];
    }
    if (data.length < 2 * AES_BLOCK) {
      return tooShort(data, object);
    }
    byte[] plain = ciphers.decryptCbc(key, data);
    int padding = padding(plain);
    int stray = data.length % AES_BLOCK;
    if (padding == 0 && stray > 0) {
      repairs.report(
          RecoveryCode.DECRYPTION_FAILED,
          object,
          "AES data ends within a block; kept the whole blocks");
    } else if (padding == 0) {
      repairs.report(
          RecoveryCode.ENCRYPTION_REPAIRED,
          object,
          "AES data has no valid padding; kept all of it");
    } else if (stray > 0) {
      repairs.report(
          RecoveryCode.ENCRYPTION_REPAIRED, object, stray + " stray bytes follow AES data");
    }
    return padding == 0 ? plain : Arrays.copyOf(plain, plain.length - padding);
  }

  /** The length of the padding (RFC 8018 §6.2.1), or 0 if it is not valid. */
  private static int padding(byte[] plain) {
    int length = plain[plain.length - 1];
    if (length < 1 || length > AES_BLOCK) {
      return 0;
    }
    for (int i = plain.length - length; i < plain.length; i++) {
      if (plain[i] != length) {
        return 0;
      }
    }
    return length;
  }

  /** ISO/TS 32003: a nonce, the ciphertext without padding, and a tag. */
  private byte[] decryptGcm(byte[] key, byte[] data, int object) {
    if (data.length < Ciphers.GCM_NONCE + Ciphers.GCM_TAG) {
      return tooShort(data, object);
    }
    byte[] plain = ciphers.decryptGcm(key, data);
    if (plain != null) {
      return plain;
    }
    repairs.report(
        RecoveryCode.DECRYPTION_FAILED,
        object,
        "the AES-GCM tag is wrong: the data was cut or altered");
    return ciphers.decryptGcmUnchecked(key, data);
  }

  /** Data that is too short for AES was usually never encrypted, so it is kept as it is. */
  private byte[] tooShort(byte[] data, int object) {
    repairs.report(
        RecoveryCode.DECRYPTION_FAILED,
        object,
        data.length + " bytes are too few for AES; kept as they are");
    return data;
  }
}
