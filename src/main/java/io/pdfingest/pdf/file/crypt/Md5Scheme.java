package io.pdfingest.pdf.file.crypt;

import io.pdfingest.pdf.file.crypt.cipher.Ciphers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Passwords of revisions 2 to 4 (ISO 32000-2 §7.6.4.3 and §7.6.4.4, Algorithms 2 to 7). */
final class Md5Scheme implements PasswordScheme {
  private static final byte[] PADDING =
      HexFormat.of().parseHex("28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a");
  private static final int MD5_LENGTH = 16;
  private static final int MD5_ROUNDS = 50;
  private static final int RC4_ROUNDS = 20;

  private final PasswordEntries entries;
  private final byte[] fileId;
  private final int keyLength;
  private final boolean encryptsMetadata;
  private final Ciphers ciphers;
  private final MessageDigest md5;

  Md5Scheme(
      PasswordEntries entries,
      byte[] fileId,
      int keyLength,
      boolean encryptsMetadata,
      Ciphers ciphers) {
    this.entries = entries;
    this.fileId = fileId;
    this.keyLength = keyLength;
    this.encryptsMetadata = encryptsMetadata;
    this.ciphers = ciphers;
    md5 = ciphers.digest("MD5");
  }

  @Override
  public byte @Nullable [] keyOfUser(byte[] password) {
    md5.update(padded(password));
    md5.update(entries.bytes("O", PADDING.length));
    md5.update(littleEndian(entries.flags()));
    md5.update(fileId);
    if (entries.revision() >= 4 && !encryptsMetadata) {
      md5.update(littleEndian(-1));
    }
    byte[] key = stretched(md5.digest(), keyLength);
    return isFileKey(key) ? key : null;
  }

  /** The standard hashes all 16 bytes again in each round; most writers hash only the key's. */
  @Override
  public byte @Nullable [] keyOfOwner(byte[] password) {
    byte[] key = keyOfOwner(password, keyLength);
    return key == null && keyLength < MD5_LENGTH ? keyOfOwner(password, MD5_LENGTH) : key;
  }

  private byte @Nullable [] keyOfOwner(byte[] password, int rehashedBytes) {
    byte[] key = stretched(md5.digest(padded(password)), rehashedBytes);
    return keyOfUser(rc4Rounds(key, entries.bytes("O", PADDING.length)));
  }

  @Override
  public boolean isFileKey(byte[] key) {
    if (key.length != keyLength) {
      return false;
    }
    byte[] known = PADDING;
    if (entries.revision() >= 3) {
      md5.update(PADDING);
      known = md5.digest(fileId);
    }
    return entries.confirms("U", rc4Rounds(key, known));
  }

  @Override
  public Permissions permissions(byte[] fileKey) {
    return entries.revision() >= 3
        ? new Permissions(entries.flags())
        : Permissions.ofRevision2(entries.flags());
  }

  private byte[] stretched(byte[] firstHash, int rehashedBytes) {
    byte[] hash = firstHash;
    for (int round = 0; entries.revision() >= 3 && round < MD5_ROUNDS; round++) {
      md5.update(hash, 0, rehashedBytes);
      hash = md5.digest();
    }
    return Arrays.copyOf(hash, keyLength);
  }

  /** Encrypts or decrypts. Each round XORs a key stream, so their order does not matter. */
  private byte[] rc4Rounds(byte[] key, byte[] data) {
    byte[] result = data;
    byte[] roundKey = new byte[key.length];
    for (int round = 0; round < (entries.revision() >= 3 ? RC4_ROUNDS : 1); round++) {
      for (int i = 0; i < key.length; i++) {
        roundKey[i] = (byte) (key[i] ^ round);
      }
      result = ciphers.rc4(roundKey, result);
    }
    return result;
  }

  private static byte[] padded(byte[] password) {
    byte[] padded = Arrays.copyOf(password, PADDING.length);
    int used = Math.min(password.length, padded.length);
    System.arraycopy(PADDING, 0, padded, used, padded.length - used);
    return padded;
  }

  private static byte[] littleEndian(int value) {
    return ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN).putInt(value).array();
  }
}
