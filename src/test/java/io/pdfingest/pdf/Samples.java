package io.pdfingest.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;

/** Sound files and streams for tests to damage. In their text, each character is one byte. */
public final class Samples {
  private Samples() {}

  public static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  public static String text(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  public static TestPdf.Result read(String pdf) {
    return TestPdf.read(bytes(pdf));
  }

  /** Content that shows one line. */
  public static String show(String line) {
    return "BT /Helvetica 10 Tf 72 700 Td (" + line + ") Tj ET";
  }

  /** Content that shows this many lines of made-up words, each in a text object of its own. */
  public static String lines(int count, long seed) {
    Random random = new Random(seed);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                "BT /Helvetica 4 Tf 72 "
                    + (770 - 5 * i)
                    + " Td ("
                    + Long.toString(random.nextLong() >>> 20, 36)
                    + " line"
                    + i
                    + ") Tj ET\n")
        .collect(Collectors.joining());
  }

  /** A file with a page for each line. */
  public static String pages(String... lines) {
    return text(TestPdf.page(Stream.of(lines).map(Samples::show).toArray(String[]::new)).bytes());
  }

  public static byte[] deflate(String data) {
    return deflate(data, Deflater.DEFAULT_COMPRESSION);
  }

  public static byte[] deflate(String data, int level) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(level);
    try (DeflaterOutputStream stream = new DeflaterOutputStream(out, deflater)) {
      stream.write(bytes(data));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return out.toByteArray();
  }

  /** A file whose pages have these contents, compressed. */
  public static byte[] compressed(String... contents) {
    TestPdf pdf = TestPdf.page(contents);
    for (int i = 0; i < contents.length; i++) {
      pdf.stream(2001 + i, "/Filter /FlateDecode", deflate(contents[i]));
    }
    return pdf.bytes();
  }

  /** The file as PDFBox writes it with object streams and a cross-reference stream. */
  public static byte[] withObjectStreams(byte[] pdf) {
    return rewritten(pdf, 0, CompressParameters.DEFAULT_COMPRESSION);
  }

  /** The file under AES with a key of 128 or 256 bits, and the empty user password. */
  public static byte[] encrypted(byte[] pdf, int keyBits) {
    return rewritten(pdf, keyBits, CompressParameters.NO_COMPRESSION);
  }

  public static byte[] encryptedWithObjectStreams(byte[] pdf) {
    return rewritten(pdf, 128, CompressParameters.DEFAULT_COMPRESSION);
  }

  private static byte[] rewritten(byte[] pdf, int keyBits, CompressParameters compression) {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      document.setDocumentId(1L);
      if (keyBits > 0) {
        StandardProtectionPolicy policy =
            new StandardProtectionPolicy("owner", "", new AccessPermission());
        policy.setEncryptionKeyLength(keyBits);
        policy.setPreferAES(true);
        document.protect(policy);
      }
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      document.save(out, compression);
      return out.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The file with an incremental update that holds these objects. */
  public static String updated(String pdf, Map<Integer, String> objects) {
    StringBuilder file = new StringBuilder(pdf);
    StringBuilder xref = new StringBuilder("xref\n");
    new TreeMap<>(objects)
        .forEach(
            (number, body) -> {
              xref.append(String.format("%d 1\n%010d 00000 n \n", number, file.length()));
              file.append(number).append(" 0 obj\n").append(body).append("\nendobj\n");
            });
    String previous =
        pdf.substring(pdf.lastIndexOf("startxref") + 9, pdf.lastIndexOf("%%EOF")).strip();
    return file
        + xref.toString()
        + "trailer\n<< /Size 5000 /Root 1 0 R /Prev "
        + previous
        + " >>\nstartxref\n"
        + file.length()
        + "\n%%EOF\n";
  }

  public static String stream(String data) {
    return "<< /Length " + data.length() + " >>\nstream\n" + data + "\nendstream";
  }

  /** The file with this part, which must be in it, overwritten by one character. */
  public static String overwritten(String pdf, String regex, char filler) {
    Matcher part = Pattern.compile(regex, Pattern.DOTALL).matcher(pdf);
    assertThat(part.find()).as(regex).isTrue();
    return part.replaceAll(found -> String.valueOf(filler).repeat(found.group().length()));
  }
}
