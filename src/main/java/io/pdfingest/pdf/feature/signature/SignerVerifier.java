package io.pdfingest.pdf.feature.signature;

import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.file.crypt.cipher.BouncyCastle;
import java.io.IOException;
import java.security.NoSuchAlgorithmException;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.SignerInformation;
import org.bouncycastle.cms.SignerInformationVerifier;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoVerifierBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.operator.OperatorCreationException;
import org.jspecify.annotations.Nullable;

/**
 * Verifies a signer's digest and signature (RFC 5652 §5.6). Only the certificate's public key is
 * used: its validity and its issuer are not checked here.
 */
final class SignerVerifier {
  private SignerVerifier() {}

  /** Tries the JDK first, which is faster, and then Bouncy Castle, which has more algorithms. */
  static boolean verifies(SignerInformation signer, X509CertificateHolder certificate)
      throws NoSuchAlgorithmException {
    return verifiesWithTheJdk(signer, certificate) || verifiesWithBouncyCastle(signer, certificate);
  }

  private static boolean verifiesWithTheJdk(
      SignerInformation signer, X509CertificateHolder certificate) {
    try {
      return verify(
          signer, certificate, new JcaPEMKeyConverter(), new JcaSimpleSignerInfoVerifierBuilder());
    } catch (NoSuchAlgorithmException notInTheJdk) {
      return false;
    }
  }

  private static boolean verifiesWithBouncyCastle(
      SignerInformation signer, X509CertificateHolder certificate) throws NoSuchAlgorithmException {
    JcaPEMKeyConverter keys = new JcaPEMKeyConverter().setProvider(BouncyCastle.PROVIDER);
    JcaSimpleSignerInfoVerifierBuilder verifiers =
        new JcaSimpleSignerInfoVerifierBuilder().setProvider(BouncyCastle.PROVIDER);
    return verify(signer, certificate, keys, verifiers)
        || verify(new AttributesAsWritten(signer), certificate, keys, verifiers);
  }

  private static boolean verify(
      SignerInformation signer,
      X509CertificateHolder certificate,
      JcaPEMKeyConverter keys,
      JcaSimpleSignerInfoVerifierBuilder verifiers)
      throws NoSuchAlgorithmException {
    SignerInformationVerifier verifier;
    try {
      verifier = verifiers.build(keys.getPublicKey(certificate.getSubjectPublicKeyInfo()));
    } catch (IOException | OperatorCreationException e) {
      throw new NoSuchAlgorithmException(e);
    }
    try {
      return signer.verify(verifier);
    } catch (ReadFailure failure) {
      throw failure;
    } catch (CMSException | RuntimeException e) {
      if (e.getCause() instanceof OperatorCreationException
          || e instanceof IllegalArgumentException) {
        throw new NoSuchAlgorithmException(e);
      }
      return false;
    }
  }

  /** Some signers sign their attributes in the order written, not sorted as DER has them. */
  private static final class AttributesAsWritten extends SignerInformation {
    AttributesAsWritten(SignerInformation signer) {
      super(signer);
    }

    @Override
    public byte @Nullable [] getEncodedSignedAttributes() throws IOException {
      return signedAttributeSet == null ? null : signedAttributeSet.getEncoded(ASN1Encoding.DL);
    }
  }
}
