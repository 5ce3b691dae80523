package io.pdfingest.pdf.feature.metadata;

import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.feature.interactive.common.SizeAllowance;
import io.pdfingest.pdf.file.structure.PdfFile;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfBoolean;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.file.syntax.string.PdfDate;
import io.pdfingest.pdf.model.Metadata;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.text.WellFormed;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Merges the Info dictionary and the XMP packet. XMP takes precedence (ISO 32000-2 §14.3). */
public final class DocumentMetadata {
  private final ReadContext context;
  private final SizeAllowance allowance;
  private final Map<String, String> raw = new LinkedHashMap<>();

  private DocumentMetadata(ReadContext context) {
    this.context = context;
    this.allowance = new SizeAllowance(context.budget());
  }

  public static Metadata read(PdfFile file, ReadContext context) {
    DocumentMetadata metadata = new DocumentMetadata(context);
    metadata.addInfo(file.trailer().dictionaryOrEmpty("Info"));
    PdfStream packet = file.catalog().stream("Metadata");
    if (packet != null) {
      metadata.addXmp(packet);
    }
    return metadata.merged(file.catalog().text("Lang"));
  }

  private void addInfo(PdfDictionary info) {
    for (String key : info.keys()) {
      String value =
          context
              .repairs()
              .isolate(
                  RecoveryCode.PART_SKIPPED,
                  info.objectNumber(),
                  "an entry of /Info",
                  () -> asText(info.get(key)));
      if (value != null) {
        raw.put(WellFormed.text(key), value);
      }
    }
  }

  private @Nullable String asText(PdfObject value) {
    if (value instanceof PdfBoolean) {
      return String.valueOf(value == PdfBoolean.TRUE);
    }
    if (!(value instanceof PdfArray array)) {
      return allowance.text(value);
    }
    StringJoiner elements = new StringJoiner(", ");
    for (PdfObject element : array) {
      context.budget().tick();
      String text = allowance.text(element);
      if (text != null) {
        elements.add(text);
      }
    }
    return elements.toString();
  }

  private void addXmp(PdfStream packet) {
    Map<String, String> properties =
        context
            .repairs()
            .isolate(
                RecoveryCode.METADATA_SKIPPED,
                packet.objectNumber(),
                "the XMP packet",
                () -> XmpPacket.properties(packet.decoded(), allowance, context));
    if (properties != null) {
      raw.putAll(properties);
    }
  }

  private Metadata merged(@Nullable String catalogLanguage) {
    return new Metadata(
        first("dc:title", "pdf:Title", "Title"),
        first("dc:creator", "pdf:Author", "Author"),
        first("dc:description", "pdf:Subject", "Subject"),
        first("pdf:Keywords", "dc:subject", "Keywords"),
        first("xmp:CreatorTool", "pdf:Creator", "Creator"),
        first("pdf:Producer", "Producer"),
        language(catalogLanguage),
        firstDate("xmp:CreateDate", "pdf:CreationDate", "CreationDate"),
        firstDate("xmp:ModifyDate", "pdf:ModDate", "ModDate"),
        raw);
  }

  /** The document's language. The catalog's /Lang takes precedence over XMP (§14.9.2). */
  private @Nullable String language(@Nullable String catalogLanguage) {
    for (String tag :
        Arrays.asList(catalogLanguage, raw.get("dc:language"), raw.get("dc:language[1]"))) {
      if (tag != null && !tag.isBlank() && !tag.startsWith("x-")) {
        return tag.strip();
      }
    }
    return null;
  }

  private @Nullable String first(String... keys) {
    for (String key : keys) {
      String value = joined(key);
      if (!value.isEmpty()) {
        return value;
      }
    }
    return null;
  }

  private @Nullable Instant firstDate(String... keys) {
    for (String key : keys) {
      Instant date = PdfDate.parse(raw.get(key));
      if (date != null) {
        return date;
      }
    }
    return null;
  }

  /** A simple value, or an array's items with commas between. */
  private String joined(String key) {
    if (raw.containsKey(key)) {
      return raw.get(key).strip();
    }
    StringJoiner items = new StringJoiner(", ");
    int index = 1;
    for (String item = raw.get(key + "[1]");
        item != null;
        item = raw.get(key + "[" + ++index + "]")) {
      if (!item.isBlank()) {
        items.add(item.strip());
      }
    }
    return items.toString();
  }
}
