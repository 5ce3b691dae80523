package io.pdfingest.pdf.feature.metadata;

import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.Damage;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.feature.interactive.common.SizeAllowance;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.text.UserText;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Flattens an XMP packet (ISO 16684-1 §7) in one streaming pass. A property's key is its path, as
 * in {@code dc:creator[2]} or {@code xmpMM:History[1]/stEvt:action}. Among language alternatives,
 * the default is stored under the path alone, and the others under the path and their language, as
 * in {@code dc:title[de]}.
 */
public final class XmpPacket {
  /** The prefixes that the reader relies on, whichever a writer chose for their namespaces. */
  private static final Map<String, String> USUAL_PREFIXES =
      Map.of(
          "http://www.w3.org/1999/02/22-rdf-syntax-ns#", "rdf",
          "http://purl.org/dc/elements/1.1/", "dc",
          "http://ns.adobe.com/pdf/1.3/", "pdf",
          "http://ns.adobe.com/xap/1.0/", "xmp",
          "http://ns.adobe.com/xap/1.0/mm/", "xmpMM",
          "http://ns.adobe.com/xap/1.0/rights/", "xmpRights");

  private final XMLStreamReader xml;
  private final SizeAllowance allowance;
  private final Budget budget;
  private final Map<String, String> prefixes = new HashMap<>();
  private final Map<String, String> properties = new LinkedHashMap<>();

  private XmpPacket(XMLStreamReader xml, SizeAllowance allowance, Budget budget) {
    this.xml = xml;
    this.allowance = allowance;
    this.budget = budget;
  }

  /** The properties in the order written. Throws {@link Damage} if the XML is beyond repair. */
  static Map<String, String> properties(
      byte[] packet, SizeAllowance allowance, ReadContext context) {
    allowance.spend(packet.length);
    String text = textOf(packet);
    if (text.isEmpty()) {
      return Map.of();
    }
    try {
      return parse(text, allowance, context.budget());
    } catch (Damage fault) {
      Map<String, String> properties =
          parse(withoutIllegalCharacters(text), allowance, context.budget());
      context
          .repairs()
          .report(
              RecoveryCode.PART_REPAIRED, "the XMP packet has characters that XML does not allow");
      return properties;
    }
  }

  /** The packet in UTF-8, as it is read once what XML does not allow is taken out. */
  public static byte[] mended(byte[] packet) {
    return withoutIllegalCharacters(textOf(packet)).getBytes(StandardCharsets.UTF_8);
  }

  private static String textOf(byte[] packet) {
    return UserText.decode(packet).replace("\0", "").strip();
  }

  /**
   * Writers copy Info's strings in unchecked, with control characters, bare ampersands and HTML's
   * entities. If the packet declares entities of its own, references to them are left alone, and
   * fail the parse.
   */
  private static String withoutIllegalCharacters(String text) {
    String entities = text.contains("<!ENTITY") ? "\\w+" : "amp|lt|gt|quot|apos";
    return text.substring(Math.max(0, text.indexOf('<')))
        .replaceAll(
            "(?i)[\\x01-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]|&#0*(?:[0-8]|1[124-9]|2\\d|3[01]);|&#x0*(?:[0-8bcef]|1[\\da-f]);",
            "")
        .replaceAll("&(?!(?:#\\d+|#x\\p{XDigit}+|" + entities + ");)", "&amp;");
  }

  private static Map<String, String> parse(String text, SizeAllowance allowance, Budget budget) {
    // A factory keeps its last reader, and so is not shared between documents.
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Writers use prefixes that they never declare.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      return new XmpPacket(factory.createXMLStreamReader(new StringReader(text)), allowance, budget)
          .read();
    } catch (XMLStreamException e) {
      throw new Damage(String.valueOf(e.getMessage()).replace('\n', ' '));
    }
  }

  /** Reads up to the end of the outermost element, after which writers leave padding and junk. */
  private Map<String, String> read() throws XMLStreamException {
    for (int depth = 0; xml.hasNext(); ) {
      budget.tick();
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        if (startTagName().equals("rdf:RDF")) {
          element("", false, 0);
        } else {
          depth++;
        }
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      }
      if (depth == 0 && xml.isEndElement()) {
        break;
      }
    }
    return properties;
  }

  /** Reads the element whose start tag is current, with all in it, as the value at this path. */
  private void element(String path, boolean alternatives, int depth) throws XMLStreamException {
    if (depth > budget.limit(Limit.MAX_NESTING)) {
      throw new Damage("its depth is " + budget.exceeded(Limit.MAX_NESTING));
    }
    boolean simple = !attributes(path);
    StringBuilder text = new StringBuilder();
    int items = 0;
    for (int event = xml.next(); event != XMLStreamConstants.END_ELEMENT; event = xml.next()) {
      budget.tick();
      if (event == XMLStreamConstants.START_ELEMENT) {
        simple = false;
        String name = startTagName();
        if (name.equals("rdf:li")) {
          item(path, ++items, alternatives, depth + 1);
        } else {
          element(
              name.startsWith("rdf:") ? path : child(path, name),
              name.equals("rdf:Alt"),
              depth + 1);
        }
      } else if (simple && (xml.isCharacters() || event == XMLStreamConstants.CDATA)) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
    }
    if (simple) {
      String value = text.toString();
      put(path, value.isBlank() ? "" : value);
    }
  }

  private void item(String path, int index, boolean alternatives, int depth)
      throws XMLStreamException {
    String language = null;
    for (int i = 0; alternatives && i < xml.getAttributeCount(); i++) {
      if (attributeName(i).equals("xml:lang")) {
        language = xml.getAttributeValue(i);
      }
    }
    if ("x-default".equalsIgnoreCase(language)) {
      element(path, false, depth);
      return;
    }
    String key = path + "[" + (language != null ? language : String.valueOf(index)) + "]";
    element(key, false, depth);
    String value = properties.get(key);
    if (language != null && value != null && !properties.containsKey(path)) {
      put(path, value);
    }
  }

  /** Stores the properties that are written as attributes, and returns whether there were any. */
  private boolean attributes(String path) {
    boolean any = false;
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      String name = withUsualPrefix(attributeName(i));
      boolean value = name.equals("rdf:resource") || name.equals("rdf:value");
      if (value
          || (name.indexOf(':') > 0
              && !name.startsWith("rdf:")
              && !name.startsWith("xml:")
              && !name.startsWith("xmlns:"))) {
        put(value ? path : child(path, name), xml.getAttributeValue(i));
        any = true;
      }
    }
    return any;
  }

  /** Records the namespaces that the current start tag declares, and returns the tag's name. */
  private String startTagName() {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      String name = attributeName(i);
      if (name.equals("xmlns") || name.startsWith("xmlns:")) {
        String prefix = name.substring(Math.min(name.length(), "xmlns:".length()));
        prefixes.put(prefix, USUAL_PREFIXES.getOrDefault(xml.getAttributeValue(i), prefix));
      }
    }
    return withUsualPrefix(xml.getLocalName());
  }

  private String attributeName(int index) {
    String prefix = xml.getAttributePrefix(index);
    String name = xml.getAttributeLocalName(index);
    return prefix == null || prefix.isEmpty() ? name : prefix + ":" + name;
  }

  private String withUsualPrefix(String name) {
    int colon = name.indexOf(':');
    String written = name.substring(0, Math.max(colon, 0));
    String prefix = prefixes.getOrDefault(written, written);
    return prefix.equals(written) ? name : prefix + ":" + name.substring(colon + 1);
  }

  private static String child(String path, String name) {
    return path.isEmpty() ? name : path + "/" + name;
  }

  /** A property that is written twice has its later value, unless that is empty. */
  private void put(String path, String value) {
    if (!path.isEmpty() && !(value.isEmpty() && properties.containsKey(path))) {
      allowance.spend((long) path.length() + value.length());
      properties.put(path, value);
    }
  }
}
