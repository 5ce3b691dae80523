package io.pdfingest.pdf.file.crypt;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.context.Damage;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.file.crypt.cipher.Ciphers;
import io.pdfingest.pdf.file.crypt.cipher.RecipientEnvelope;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfString;
import io.pdfingest.pdf.model.Encryption;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.RecoveryCode;
import java.nio.ByteBuffer;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The public-key security handler, which takes a recipient's private key (ISO 32000-2 §7.6.5). */
final class PublicKeyHandler implements SecurityHandler {
  private static final int SEED_LENGTH = 20;
  private static final int MOST_RECIPIENTS_NAMED = 10;

  private final PdfDictionary encrypt;
  private final CryptFilters filters;
  private final ReadContext context;
  private final Set<String> addressees = new LinkedHashSet<>();
  private final Set<String> faults = new LinkedHashSet<>();

  PublicKeyHandler(PdfDictionary encrypt, CryptFilters filters, ReadContext context) {
    this.encrypt = encrypt;
    this.filters = filters;
    this.context = context;
  }

  @Override
  public Encryption.Handler kind() {
    return Encryption.Handler.PUBLIC_KEY;
  }

  @Override
  public @Nullable Integer revision() {
    return null;
  }

  /** Each crypt filter has recipients and a key of its own. */
  @Override
  public @Nullable GrantedAccess open(Credentials credentials) {
    Map<String, byte[]> keys = new HashMap<>();
    Permissions permissions = Permissions.ALL;
    CryptFilter main = filters.main();
    for (CryptFilter filter : filters.all()) {
      List<byte[]> envelopes = envelopes(filter);
      byte[] content = openAny(envelopes, credentials.keys());
      if (content != null) {
        keys.put(filter.name(), key(filter, content, envelopes));
        if (filter.equals(main) && content.length >= SEED_LENGTH + Integer.BYTES) {
          permissions = Permissions.ofRecipient(ByteBuffer.wrap(content).getInt(SEED_LENGTH));
        }
      }
    }
    CryptFilter strings = filters.forStrings();
    if (!keys.containsKey(main.name())
        || (strings.encrypts() && !keys.containsKey(strings.name()))) {
      return null;
    }
    for (String fault : faults) {
      context.repairs().report(RecoveryCode.ENCRYPTION_REPAIRED, encrypt.objectNumber(), fault);
    }
    return new GrantedAccess(Encryption.OpenedWith.CERTIFICATE, keys, permissions);
  }

  private List<byte[]> envelopes(CryptFilter filter) {
    PdfDictionary holder = filter.dictionary().has("Recipients") ? filter.dictionary() : encrypt;
    List<byte[]> envelopes = new ArrayList<>();
    for (PdfObject entry : CryptFilters.asArray(holder.get("Recipients"))) {
      context.budget().tick();
      if (entry instanceof PdfString string) {
        envelopes.add(string.bytes());
      }
    }
    return envelopes;
  }

  /** The first envelope that names a key's holder decides their permissions (§7.6.5.2). */
  private byte @Nullable [] openAny(List<byte[]> envelopes, List<PrivateKeyEntry> keys) {
    for (byte[] encoded : envelopes) {
      context.budget().checkTime();
      try {
        RecipientEnvelope envelope = new RecipientEnvelope(encoded);
        addressees.addAll(envelope.addressees());
        for (PrivateKeyEntry key : keys) {
          byte[] content = envelope.open(key);
          if (content != null && content.length >= SEED_LENGTH) {
            return content;
          }
        }
      } catch (Damage fault) {
        faults.add(String.valueOf(fault.getMessage()));
      }
    }
    return null;
  }

  /** Derives a crypt filter's key from the seed in an envelope (§7.6.5.3). */
  private byte[] key(CryptFilter filter, byte[] content, List<byte[]> envelopes) {
    MessageDigest digest = Ciphers.newDigest(filter.usesFileKeyDirectly() ? "SHA-256" : "SHA-1");
    digest.update(content, 0, SEED_LENGTH);
    envelopes.forEach(digest::update);
    if (!filters.encryptsMetadata(filter)) {
      digest.update(new byte[] {-1, -1, -1, -1});
    }
    return Arrays.copyOf(digest.digest(), filter.keyLength());
  }

  /**
   * The permissions are inside the envelopes, which a file key does not open, so none is reported.
   */
  @Override
  public GrantedAccess withFileKey(byte[] key) {
    return new GrantedAccess(
        Encryption.OpenedWith.FILE_KEY, Map.of(filters.main().name(), key), Permissions.NONE);
  }

  @Override
  public GrantedAccess withoutKey() {
    return GrantedAccess.withoutKey(Permissions.ALL);
  }

  @Override
  public ReadFailure refusal(Credentials credentials) {
    StringJoiner message = new StringJoiner("; ");
    message.add(
        "the file needs the private key of a recipient: give it with --keystore, or put it in the secrets folder");
    addressees.stream()
        .limit(MOST_RECIPIENTS_NAMED)
        .forEach(addressee -> message.add("recipient: " + addressee));
    if (addressees.size() > MOST_RECIPIENTS_NAMED) {
      message.add("and " + (addressees.size() - MOST_RECIPIENTS_NAMED) + " more");
    }
    faults.forEach(message::add);
    return new ReadFailure(ErrorCode.ENCRYPTED_KEY_REQUIRED, message.toString());
  }
}
