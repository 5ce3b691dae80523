package io.pdfingest.pdf.feature.signature.trust;

import io.pdfingest.pdf.model.Signature;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.crypto.params.AsymmetricKeyParameter;
import org.bouncycastle.crypto.params.DSAKeyParameters;
import org.bouncycastle.crypto.params.ECKeyParameters;
import org.bouncycastle.crypto.params.RSAKeyParameters;
import org.bouncycastle.crypto.util.PublicKeyFactory;
import org.bouncycastle.operator.DefaultAlgorithmNameFinder;
import org.jspecify.annotations.Nullable;

/**
 * Names a signature's algorithms, and flags those under 112 bits of security (NIST SP 800-131A).
 */
public final class AlgorithmStrength {
  private static final Set<String> WEAK_DIGESTS =
      Set.of("md2", "md4", "md5", "sha1", "ripemd128", "ripemd160");
  private static final int FEWEST_MODULUS_BITS = 2048;
  private static final int FEWEST_CURVE_BITS = 224;

  private AlgorithmStrength() {}

  public static Signature.Algorithms of(AlgorithmIdentifier digest, SubjectPublicKeyInfo key) {
    DefaultAlgorithmNameFinder names = new DefaultAlgorithmNameFinder();
    // Some signers name a signature algorithm, such as SHA1WITHRSA, in place of its digest.
    String digestName =
        names.getAlgorithmName(digest).toLowerCase(Locale.ROOT).replaceFirst("with.*", "");
    boolean weak = WEAK_DIGESTS.contains(digestName);
    AsymmetricKeyParameter parsed = parse(key);
    if (parsed instanceof RSAKeyParameters rsa) {
      int bits = rsa.getModulus().bitLength();
      return new Signature.Algorithms(digestName, "rsa", bits, weak, bits < FEWEST_MODULUS_BITS);
    } else if (parsed instanceof DSAKeyParameters dsa && dsa.getParameters() != null) {
      int bits = dsa.getParameters().getP().bitLength();
      return new Signature.Algorithms(digestName, "dsa", bits, weak, bits < FEWEST_MODULUS_BITS);
    } else if (parsed instanceof ECKeyParameters ec) {
      int bits = ec.getParameters().getN().bitLength();
      return new Signature.Algorithms(digestName, "ec", bits, weak, bits < FEWEST_CURVE_BITS);
    }
    return new Signature.Algorithms(
        digestName,
        names.getAlgorithmName(key.getAlgorithm()).toLowerCase(Locale.ROOT),
        null,
        weak,
        false);
  }

  private static @Nullable AsymmetricKeyParameter parse(SubjectPublicKeyInfo key) {
    try {
      if (key.getAlgorithm().getAlgorithm().on(PKCSObjectIdentifiers.pkcs_1)) {
        // The third argument skips the test of the modulus for primality, which is slow.
        var rsa = org.bouncycastle.asn1.pkcs.RSAPublicKey.getInstance(key.parsePublicKey());
        return new RSAKeyParameters(false, rsa.getModulus(), rsa.getPublicExponent(), true);
      }
      return PublicKeyFactory.createKey(key);
    } catch (IOException | RuntimeException unknown) {
      return null;
    }
  }
}
