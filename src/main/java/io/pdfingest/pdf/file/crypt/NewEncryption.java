package io.pdfingest.pdf.file.crypt;

import static java.util.Objects.requireNonNullElse;

import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.file.crypt.cipher.BouncyCastle;
import io.pdfingest.pdf.file.crypt.cipher.Ciphers;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfName;
import io.pdfingest.pdf.file.syntax.PdfNumber;
import io.pdfingest.pdf.file.syntax.PdfString;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPublicKey;
import java.util.List;
import java.util.Set;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.cms.CMSAlgorithm;
import org.bouncycastle.cms.CMSEnvelopedDataGenerator;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.RecipientInfoGenerator;
import org.bouncycastle.cms.jcajce.JceCMSContentEncryptorBuilder;
import org.bouncycastle.cms.jcajce.JceKeyAgreeRecipientInfoGenerator;
import org.bouncycastle.cms.jcajce.JceKeyTransRecipientInfoGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A new AES-256 file key, with the encryption dictionary that guards it (ISO 32000-2 §7.6.4.4,
 * §7.6.5; ISO/TS 32003 for GCM and 32004 for the MAC).
 */
public final class NewEncryption {
  /**
   * What is the same for passwords and certificates.
   *
   * @param permissions the names of what a user may do, as {@code Encryption.permissions} has them
   */
  public record Settings(Set<String> permissions, boolean gcm, boolean mac) {}

  /** Every permission's name. */
  public static final List<String> PERMISSIONS = Permissions.ALL.names();

  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int KEY_LENGTH = 32;
  private static final int SALT_LENGTH = 8;
  private static final int SEED_LENGTH = 20;
  private static final int LONGEST_PASSWORD = 127;
  private static final int FEWEST_RSA_BITS = 2048;

  private final PdfDictionary dictionary;
  private final byte[] fileKey;

  private NewEncryption(PdfDictionary dictionary, byte[] fileKey) {
    this.dictionary = dictionary;
    this.fileKey = fileKey;
  }

  public PdfDictionary dictionary() {
    return dictionary;
  }

  public byte[] fileKey() {
    return fileKey.clone();
  }

  /**
   * Encrypts for passwords (Algorithms 8 to 10). Without an owner password, a random one is set.
   *
   * @throws IllegalArgumentException if a password is too long
   */
  public static NewEncryption forPasswords(String user, @Nullable String owner, Settings settings) {
    byte[] key = random(KEY_LENGTH);
    int flags = Permissions.allowing(settings.permissions(), settings.mac()).flags();
    int revision = settings.gcm() ? 7 : 6;
    Sha2Scheme scheme =
        new Sha2Scheme(
            new PasswordEntries(PdfDictionary.EMPTY, revision, new Repairs(false)),
            true,
            new Ciphers());
    PdfDictionary entries =
        withPassword(
            common(
                "Standard",
                "StdCF",
                PdfDictionary.EMPTY.with("Length", new PdfNumber(KEY_LENGTH)),
                settings),
            "U",
            spelled(user),
            key,
            scheme);
    entries =
        withPassword(
            entries, "O", owner == null ? random(KEY_LENGTH) : spelled(owner), key, scheme);
    return new NewEncryption(
        entries
            .with("R", new PdfNumber(revision))
            .with("P", new PdfNumber(flags))
            .with("Perms", new PdfString(scheme.perms(key, flags))),
        key);
  }

  /**
   * Encrypts for the holders of these certificates' keys.
   *
   * @throws IllegalArgumentException if a certificate's key is short, or neither RSA nor EC
   */
  public static NewEncryption forRecipients(List<X509Certificate> recipients, Settings settings) {
    byte[] seed = random(SEED_LENGTH);
    // Bit 1 must be set. Bit 2, which allows everything, is set only if everything is allowed.
    int flags =
        Permissions.allowing(settings.permissions(), settings.mac()).flags()
            | (settings.permissions().containsAll(PERMISSIONS) ? 3 : 1);
    byte[] envelope =
        envelope(
            recipients,
            ByteBuffer.allocate(SEED_LENGTH + Integer.BYTES).put(seed).putInt(flags).array());
    MessageDigest sha256 = Ciphers.newDigest("SHA-256");
    sha256.update(seed);
    PdfDictionary filter =
        PdfDictionary.EMPTY
            .with("Length", new PdfNumber(KEY_LENGTH * Byte.SIZE))
            .with("Recipients", new PdfArray(List.of(new PdfString(envelope))));
    return new NewEncryption(
        common("Adobe.PubSec", "DefaultCryptFilter", filter, settings)
            .with("SubFilter", new PdfName("adbe.pkcs7.s5")),
        sha256.digest(envelope));
  }

  private static PdfDictionary common(
      String handler, String filterName, PdfDictionary filter, Settings settings) {
    PdfDictionary entries =
        PdfDictionary.EMPTY
            .with("Filter", new PdfName(handler))
            .with("V", new PdfNumber(settings.gcm() ? 6 : 5))
            .with("Length", new PdfNumber(KEY_LENGTH * Byte.SIZE))
            .with(
                "CF",
                PdfDictionary.EMPTY.with(
                    filterName,
                    filter
                        .with("CFM", new PdfName(settings.gcm() ? "AESV4" : "AESV3"))
                        .with("AuthEvent", new PdfName("DocOpen"))))
            .with("StmF", new PdfName(filterName))
            .with("StrF", new PdfName(filterName));
    return settings.mac() ? entries.with("KDFSalt", new PdfString(random(KEY_LENGTH))) : entries;
  }

  /** Adds /U and /UE, or /O and /OE, which also depend on /U. */
  private static PdfDictionary withPassword(
      PdfDictionary entries, String name, byte[] password, byte[] fileKey, Sha2Scheme scheme) {
    byte[] userEntry = requireNonNullElse(entries.bytes("U"), new byte[0]);
    byte[] validationSalt = random(SALT_LENGTH);
    byte[] keySalt = random(SALT_LENGTH);
    byte[] entry =
        ByteBuffer.allocate(KEY_LENGTH + 2 * SALT_LENGTH)
            .put(scheme.hash(password, validationSalt, userEntry))
            .put(validationSalt)
            .put(keySalt)
            .array();
    return entries
        .with(name, new PdfString(entry))
        .with(
            name + "E",
            new PdfString(
                new Ciphers()
                    .encryptWithoutVector(scheme.hash(password, keySalt, userEntry), fileKey)));
  }

  private static byte[] spelled(String password) {
    byte[] bytes = PasswordSpellings.of(password, 6).get(0);
    if (bytes.length > LONGEST_PASSWORD) {
      throw new IllegalArgumentException("a password may have at most 127 bytes in UTF-8");
    }
    return bytes;
  }

  private static byte[] envelope(List<X509Certificate> recipients, byte[] content) {
    try {
      CMSEnvelopedDataGenerator generator = new CMSEnvelopedDataGenerator();
      for (X509Certificate recipient : recipients) {
        generator.addRecipientInfoGenerator(recipientInfo(recipient));
      }
      return generator
          .generate(
              new CMSProcessableByteArray(content),
              new JceCMSContentEncryptorBuilder(CMSAlgorithm.AES256_CBC).build())
          .toASN1Structure()
          .getEncoded(ASN1Encoding.DER);
    } catch (GeneralSecurityException | CMSException | IOException e) {
      throw new IllegalArgumentException(
          "cannot encrypt for these certificates: " + e.getMessage(), e);
    }
  }

  private static RecipientInfoGenerator recipientInfo(X509Certificate recipient)
      throws GeneralSecurityException {
    if (recipient.getPublicKey() instanceof RSAPublicKey rsa
        && rsa.getModulus().bitLength() >= FEWEST_RSA_BITS) {
      return new JceKeyTransRecipientInfoGenerator(recipient);
    }
    if (recipient.getPublicKey() instanceof ECPublicKey ec
        && ec.getParams().getOrder().bitLength() >= 224) {
      KeyPairGenerator keys = KeyPairGenerator.getInstance("EC", BouncyCastle.PROVIDER);
      keys.initialize(ec.getParams());
      KeyPair ephemeral = keys.generateKeyPair();
      return new JceKeyAgreeRecipientInfoGenerator(
              CMSAlgorithm.ECDH_SHA256KDF,
              ephemeral.getPrivate(),
              ephemeral.getPublic(),
              CMSAlgorithm.AES256_WRAP)
          .addRecipient(recipient)
          .setProvider(BouncyCastle.PROVIDER);
    }
    throw new IllegalArgumentException(
        "the key of "
            + recipient.getSubjectX500Principal().getName()
            + " is neither RSA of 2048 bits or more, nor EC of 224 or more");
  }

  private static byte[] random(int length) {
    byte[] bytes = new byte[length];
    RANDOM.nextBytes(bytes);
    return bytes;
  }
}
