package io.pdfingest.pdf.signature;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.crypt.BouncyCastle;
import io.pdfingest.pdf.crypt.TestKeys;
import java.io.IOException;
import java.security.KeyStore.PrivateKeyEntry;
import java.util.HexFormat;
import java.util.List;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.cms.Attribute;
import org.bouncycastle.asn1.cms.AttributeTable;
import org.bouncycastle.cert.jcajce.JcaCertStore;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.bouncycastle.cms.CMSTypedData;
import org.bouncycastle.cms.SignerInformation;
import org.bouncycastle.cms.SignerInformationStore;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoGeneratorBuilder;

/** Makes CMS signatures, and puts values into the gap of a byte range. */
final class Signing {
  static final String GAP = "<" + "0".repeat(4000) + ">";
  static final String RANGE = "/ByteRange [" + " ".repeat(30) + "]";

  /** Makes a signature or a MAC of the covered bytes. */
  interface Seal {
    byte[] of(byte[] covered) throws Exception;
  }

  private Signing() {}

  static CMSSignedData cms(
      PrivateKeyEntry key, String algorithm, CMSTypedData content, boolean enclose)
      throws Exception {
    var generator = new CMSSignedDataGenerator();
    generator.addSignerInfoGenerator(
        new JcaSimpleSignerInfoGeneratorBuilder()
            .setProvider(BouncyCastle.PROVIDER)
            .build(algorithm, key.getPrivateKey(), TestKeys.certificate(key)));
    generator.addCertificates(new JcaCertStore(List.of(key.getCertificate())));
    return generator.generate(content, enclose);
  }

  static byte[] withUnsigned(CMSSignedData signed, String type, ASN1Encodable value)
      throws IOException {
    var attributes =
        new AttributeTable(new Attribute(new ASN1ObjectIdentifier(type), new DERSet(value)));
    SignerInformation signer =
        SignerInformation.replaceUnsignedAttributes(CmsSignature.signer(signed), attributes);
    return CMSSignedData.replaceSigners(signed, new SignerInformationStore(signer)).getEncoded();
  }

  /** Fills in the file's {@link #RANGE} and {@link #GAP}. */
  static byte[] sealed(TestPdf pdf, Seal seal) throws Exception {
    String text = new String(pdf.bytes(), ISO_8859_1);
    int start = text.indexOf(GAP);
    int end = start + GAP.length();
    text =
        text.replace(
            RANGE,
            "/ByteRange [%-30s]".formatted("0 " + start + " " + end + " " + (text.length() - end)));
    String hex = HexFormat.of().formatHex(seal.of(text.replace(GAP, "").getBytes(ISO_8859_1)));
    return text.replace(GAP, "<" + hex + GAP.substring(1 + hex.length())).getBytes(ISO_8859_1);
  }

  static byte[] replaced(byte[] pdf, String old, String replacement) {
    String text = new String(pdf, ISO_8859_1);
    assertThat(text).contains(old);
    return text.replace(old, replacement).getBytes(ISO_8859_1);
  }
}
