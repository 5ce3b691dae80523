package io.pdfingest.pdf.image;

import io.pdfingest.pdf.context.Damage;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.syntax.PdfDictionary;
import io.pdfingest.pdf.syntax.PdfStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.nio.ByteBuffer;

/** Decodes CCITT Group 3 and Group 4 data with TwelveMonkeys (ISO 32000-2 §7.4.6). */
final class Fax {
  /** The library's TIFF reader, which is public, has no way to ask for byte-aligned rows. */
  private static final String DECODER =
      "com.twelvemonkeys.imageio.plugins.tiff.CCITTFaxDecoderStream";

  // The numbers of TIFF 6.0, sections 10 and 11.
  private static final int RUNS_WITHOUT_LINE_ENDS = 2;
  private static final int GROUP_3 = 3;
  private static final int GROUP_4 = 4;
  private static final long TWO_DIMENSIONAL = 1;

  /** The decoder keeps two numbers for each column. */
  private static final int MOST_COLUMNS = 1 << 20;

  private Fax() {}

  static Samples decode(PdfStream image, int width, int height, ReadContext context)
      throws IOException {
    PdfDictionary parameters = Codec.parameters(image.dictionary());
    int columns = parameters.integer("Columns", 1728);
    if (columns < 1 || columns > MOST_COLUMNS) {
      throw new Damage("/Columns is not from 1 to " + MOST_COLUMNS);
    }
    Samples.requirePixels(columns, height, context.budget());
    int stride = Samples.stride(columns, height, context.budget());
    byte[] rows = new byte[stride * height];
    int decoded = 0;
    try (InputStream decoder = decoder(image.decoded(), columns, parameters)) {
      for (; decoded < height; decoded++) {
        context.budget().tick();
        decoder.readNBytes(rows, decoded * stride, stride);
      }
    } catch (IOException | IndexOutOfBoundsException damaged) {
      Samples.reportShort(image, decoded, height, context);
    }
    if (!parameters.flag("BlackIs1", false)) {
      for (int i = 0; i < rows.length; i++) {
        rows[i] = (byte) ~rows[i];
      }
    }
    return new Samples(Math.min(width, columns), height, 1, 1, stride, rows);
  }

  private static InputStream decoder(byte[] data, int columns, PdfDictionary parameters) {
    int k = parameters.integer("K", 0);
    // No code for a run starts with eleven zeros, as the end of a line does.
    boolean lineEnds = data.length > 1 && data[0] == 0 && (data[1] & 0xE0) == 0;
    int type = k < 0 ? GROUP_4 : k > 0 || lineEnds ? GROUP_3 : RUNS_WITHOUT_LINE_ENDS;
    boolean aligned = type != GROUP_3 && parameters.flag("EncodedByteAlign", false);
    try {
      Constructor<? extends InputStream> constructor =
          Class.forName(DECODER)
              .asSubclass(InputStream.class)
              .getConstructor(InputStream.class, int.class, int.class, long.class, boolean.class);
      constructor.setAccessible(true);
      return constructor.newInstance(
          new Input(data), columns, type, k > 0 ? TWO_DIMENSIONAL : 0, aligned);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "the CCITT decoder is not the one that this was built with", e);
    }
  }

  /** Fails at its end, where the decoder would silently make up white rows. */
  private static final class Input extends InputStream {
    private final ByteBuffer data;

    Input(byte[] data) {
      this.data = ByteBuffer.wrap(data);
    }

    @Override
    public int read() throws IOException {
      if (!data.hasRemaining()) {
        throw new IOException("the data ends early");
      }
      return data.get() & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (length > 0) {
        target[offset] = (byte) read();
      }
      return Math.min(1, length);
    }
  }
}
