package io.pdfingest.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pdfingest.service.ServiceException;
import io.pdfingest.service.StoreClient;
import io.pdfingest.store.access.TokenRows;
import io.pdfingest.system.Sha256;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Turns a position in a list into a cursor, and back. A position holds keys that count the rows of
 * the whole store, which a tenant must not learn. It is safe to share between threads.
 */
public final class CursorCipher {
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;

  /** Positions are padded to this length, which would otherwise tell a key's digits. */
  private static final int POSITION_CHARS = 48;

  private static final SecureRandom RANDOM = new SecureRandom();

  private final StoreClient store;
  private volatile @Nullable SecretKeySpec key;

  public CursorCipher(StoreClient store) {
    this.store = store;
  }

  public String encrypt(String position) {
    byte[] nonce = new byte[NONCE_BYTES];
    RANDOM.nextBytes(nonce);
    String padded = position + " ".repeat(Math.max(0, POSITION_CHARS - position.length()));
    try {
      byte[] secret = cipher(Cipher.ENCRYPT_MODE, nonce).doFinal(padded.getBytes(UTF_8));
      return Base64.getUrlEncoder()
          .withoutPadding()
          .encodeToString(
              ByteBuffer.allocate(NONCE_BYTES + secret.length).put(nonce).put(secret).array());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every JDK has AES-GCM", e);
    }
  }

  public String decrypt(String cursor) {
    try {
      byte[] bytes = Base64.getUrlDecoder().decode(cursor);
      if (bytes.length < NONCE_BYTES + TAG_BITS / 8) {
        throw notOurs();
      }
      byte[] position =
          cipher(Cipher.DECRYPT_MODE, bytes)
              .doFinal(bytes, NONCE_BYTES, bytes.length - NONCE_BYTES);
      return new String(position, UTF_8).stripTrailing();
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw notOurs();
    }
  }

  public static ServiceException notOurs() {
    return ServiceException.invalid("the cursor is not one that this list gave");
  }

  private Cipher cipher(int mode, byte[] startsWithNonce) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, key(), new GCMParameterSpec(TAG_BITS, startsWithNonce, 0, NONCE_BYTES));
    return cipher;
  }

  private SecretKeySpec key() {
    SecretKeySpec known = key;
    if (known == null) {
      String stored = store.call(database -> new TokenRows(database).cursorKey());
      known = new SecretKeySpec(Sha256.newDigest().digest(stored.getBytes(UTF_8)), "AES");
      key = known;
    }
    return known;
  }
}
