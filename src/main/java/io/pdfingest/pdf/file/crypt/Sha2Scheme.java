package io.pdfingest.pdf.file.crypt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pdfingest.pdf.file.crypt.cipher.Ciphers;
import io.pdfingest.pdf.model.RecoveryCode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passwords of revisions 5 to 7 (ISO 32000-2 §7.6.4.3, Algorithms 2.A, 2.B and 11 to 13). */
final class Sha2Scheme implements PasswordScheme {
  private static final int LONGEST_PASSWORD = 127;
  private static final int HASH = 32;
  private static final int SALT = 8;
  private static final int ENTRY = HASH + 2 * SALT;
  private static final int REPEATS = 64;
  private static final int FEWEST_ROUNDS = 64;
  private static final List<String> DIGESTS = List.of("SHA-256", "SHA-384", "SHA-512");

  private final PasswordEntries entries;
  private final boolean encryptsMetadata;
  private final Ciphers ciphers;

  Sha2Scheme(PasswordEntries entries, boolean encryptsMetadata, Ciphers ciphers) {
    this.entries = entries;
    this.encryptsMetadata = encryptsMetadata;
    this.ciphers = ciphers;
  }

  @Override
  public byte @Nullable [] keyOfUser(byte[] password) {
    return key(password, "U", new byte[0]);
  }

  @Override
  public byte @Nullable [] keyOfOwner(byte[] password) {
    return key(password, "O", entries.bytes("U", ENTRY));
  }

  @Override
  public boolean isFileKey(byte[] key) {
    return key.length == HASH && decryptedPerms(key) != null;
  }

  @Override
  public Permissions permissions(byte[] fileKey) {
    ByteBuffer perms = decryptedPerms(fileKey);
    if (perms == null) {
      entries.report(
          RecoveryCode.PERMISSIONS_MISMATCH,
          "/Perms is missing or does not decrypt; /P is reported unchecked");
      entries.corrections().put("Perms", perms(fileKey, entries.flags()));
      return new Permissions(entries.flags());
    }
    int flags = perms.getInt(0);
    if (flags != entries.flags()) {
      entries.report(
          RecoveryCode.PERMISSIONS_MISMATCH,
          "/P is " + entries.flags() + ", and /Perms holds " + flags + ", which is reported");
    } else if ((perms.get(8) == 'T') != encryptsMetadata) {
      entries.report(
          RecoveryCode.PERMISSIONS_MISMATCH, "/EncryptMetadata differs from its copy in /Perms");
    }
    return new Permissions(flags);
  }

  /** A new /Perms (Algorithm 10). */
  byte[] perms(byte[] fileKey, int flags) {
    return ciphers.encryptWithoutVector(
        fileKey,
        ByteBuffer.allocate(Ciphers.AES_BLOCK)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(flags)
            .putInt(-1)
            .put((encryptsMetadata ? "Tadb" : "Fadb").getBytes(ISO_8859_1))
            .put(ciphers.randomBytes(4))
            .array());
  }

  private @Nullable ByteBuffer decryptedPerms(byte[] key) {
    byte[] perms = ciphers.decryptWithoutVector(key, entries.bytes("Perms", Ciphers.AES_BLOCK));
    return new String(perms, 9, 3, ISO_8859_1).equals("adb")
        ? ByteBuffer.wrap(perms).order(ByteOrder.LITTLE_ENDIAN)
        : null;
  }

  private byte @Nullable [] key(byte[] wholePassword, String entryName, byte[] userEntry) {
    byte[] password =
        Arrays.copyOf(wholePassword, Math.min(wholePassword.length, LONGEST_PASSWORD));
    byte[] entry = entries.bytes(entryName, ENTRY);
    byte[] validationSalt = Arrays.copyOfRange(entry, HASH, HASH + SALT);
    if (!entries.confirms(entryName, hash(password, validationSalt, userEntry))) {
      return null;
    }
    byte[] keySalt = Arrays.copyOfRange(entry, HASH + SALT, ENTRY);
    return ciphers.decryptWithoutVector(
        hash(password, keySalt, userEntry), entries.bytes(entryName + "E", HASH));
  }

  byte[] hash(byte[] password, byte[] salt, byte[] userEntry) {
    MessageDigest sha256 = ciphers.digest("SHA-256");
    sha256.update(password);
    sha256.update(salt);
    byte[] hash = sha256.digest(userEntry);
    return entries.revision() == 5 ? hash : hardened(password, hash, userEntry);
  }

  /** The iterated hash of revision 6 (Algorithm 2.B). */
  private byte[] hardened(byte[] password, byte[] firstHash, byte[] userEntry) {
    byte[] hash = firstHash;
    int lastByte = 0;
    for (int rounds = 0; rounds < FEWEST_ROUNDS || lastByte > rounds - 32; rounds++) {
      ByteBuffer repeated =
          ByteBuffer.allocate(REPEATS * (password.length + hash.length + userEntry.length));
      while (repeated.hasRemaining()) {
        repeated.put(password).put(hash).put(userEntry);
      }
      byte[] encrypted = ciphers.encryptCbc128(hash, repeated.array());
      // 256 is 1 modulo 3, so a number leaves the same remainder as the sum of its bytes.
      int sum = 0;
      for (int i = 0; i < Ciphers.AES_BLOCK; i++) {
        sum += encrypted[i] & 0xFF;
      }
      hash = ciphers.digest(DIGESTS.get(sum % 3)).digest(encrypted);
      lastByte = encrypted[encrypted.length - 1] & 0xFF;
    }
    return Arrays.copyOf(hash, HASH);
  }
}
