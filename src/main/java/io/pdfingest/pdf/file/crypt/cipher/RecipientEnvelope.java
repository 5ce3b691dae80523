package io.pdfingest.pdf.file.crypt.cipher;

import io.pdfingest.pdf.context.Damage;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.PrivateKey;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateHolder;
import org.bouncycastle.cms.CMSEnvelopedData;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.KeyAgreeRecipientInformation;
import org.bouncycastle.cms.PKIXRecipientId;
import org.bouncycastle.cms.Recipient;
import org.bouncycastle.cms.RecipientInformation;
import org.bouncycastle.cms.jcajce.JceKeyAgreeEnvelopedRecipient;
import org.bouncycastle.cms.jcajce.JceKeyTransEnvelopedRecipient;
import org.jspecify.annotations.Nullable;

/**
 * One entry of /Recipients: a seed, enveloped for all who share a set of permissions (RFC 5652 §6).
 */
public final class RecipientEnvelope {
  private final Collection<RecipientInformation> recipients;

  /** Throws {@link Damage} if the bytes are no envelope. */
  public RecipientEnvelope(byte[] encoded) {
    try {
      recipients = new CMSEnvelopedData(encoded).getRecipientInfos().getRecipients();
    } catch (CMSException | RuntimeException e) {
      throw new Damage("an entry of /Recipients is no CMS envelope");
    }
  }

  /**
   * The content, or null if the key's holder is no recipient. Throws {@link Damage} if it is one,
   * and the key fails.
   */
  public byte @Nullable [] open(PrivateKeyEntry key) {
    if (!(key.getCertificate() instanceof X509Certificate certificate)) {
      return null;
    }
    try {
      X509CertificateHolder holder = new JcaX509CertificateHolder(certificate);
      for (RecipientInformation recipient : recipients) {
        if (recipient.getRID() instanceof PKIXRecipientId id && id.match(holder)) {
          return recipient.getContent(unwrapping(recipient, key.getPrivateKey()));
        }
      }
      return null;
    } catch (CMSException | CertificateEncodingException | RuntimeException e) {
      // The cause is not reported: telling RSA's padding errors apart would let an attacker
      // work out the key.
      throw new Damage(
          "the key of "
              + certificate.getSubjectX500Principal().getName()
              + " does not open the envelope that is addressed to it");
    }
  }

  /** The certificate of each recipient, in words. */
  public List<String> addressees() {
    return recipients.stream()
        .map(
            recipient ->
                recipient.getRID() instanceof PKIXRecipientId id
                    ? describe(id)
                    : "a recipient without a certificate")
        .toList();
  }

  private static Recipient unwrapping(RecipientInformation recipient, PrivateKey key) {
    return recipient instanceof KeyAgreeRecipientInformation
        ? new JceKeyAgreeEnvelopedRecipient(key).setProvider(BouncyCastle.PROVIDER)
        : new JceKeyTransEnvelopedRecipient(key).setProvider(BouncyCastle.PROVIDER);
  }

  private static String describe(PKIXRecipientId id) {
    return id.getSerialNumber() == null
        ? "subject key identifier " + HexFormat.of().formatHex(id.getSubjectKeyIdentifier())
        : "issuer " + id.getIssuer() + ", serial " + SerialNumbers.hex(id.getSerialNumber());
  }
}
