package io.pdfingest.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Annotation;
import io.pdfingest.pdf.model.Attachment;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.FormField;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Metadata;
import io.pdfingest.pdf.model.OutlineItem;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.QrBill;
import io.pdfingest.pdf.model.Shape;
import io.pdfingest.pdf.model.Signature;
import io.pdfingest.pdf.model.Table;
import io.pdfingest.pdf.model.Token;
import java.math.BigDecimal;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;

class RichPdfTest {
  private static final TestPdf.Result RESULT =
      TestPdf.read(
          RichPdf.bytes(),
          ReadOptions.DEFAULTS.with("image_data", "true").with("attachment_data", "true"),
          Limits.DEFAULTS,
          Credentials.NONE);

  private final Document document = RESULT.document();
  private final Page page = RESULT.pages().get(0);

  @Test
  void itIsSound() {
    assertThat(document.recoveryLog()).isEmpty();
  }

  @Test
  void itHasEveryKindOfShapeAndToken() {
    assertThat(page.shapes()).extracting(Shape::type).contains(Shape.Type.values());
    assertThat(page.shapes()).extracting(Shape::source).contains(Shape.Source.values());
    assertThat(page.lines())
        .flatExtracting(Line::tokens)
        .extracting(Token::kind)
        .contains(Token.Kind.values());
    assertThat(page.shapes())
        .filteredOn(shape -> shape.link() != null)
        .extracting(shape -> shape.link().text())
        .containsExactly(
            "website",
            "mailbox",
            "chapter",
            "appendix",
            "program",
            "forward",
            "www.example.org/news",
            "info@example.org");
  }

  @Test
  void itsImagesHaveData() {
    assertThat(page.shapes())
        .filteredOn(shape -> shape.image() != null)
        .hasSize(2)
        .allSatisfy(shape -> assertThat(shape.image().dataUri()).startsWith("data:image/png"));
  }

  @Test
  void itHasAnnotationsWithMarkedTextAndReplies() {
    assertThat(page.annotations().stream().map(Annotation::subtype).distinct()).hasSize(19);
    assertThat(page.annotations())
        .extracting(Annotation::markedText)
        .containsSubsequence("Revenue doubled", "Questions", "go", "to", "Zürich");
    assertThat(page.annotations())
        .filteredOn(annotation -> annotation.replyTo() != null)
        .extracting(Annotation::subtype, Annotation::replyTo)
        .containsExactly(tuple("Popup", 7), tuple("Text", 7));
  }

  @Test
  void itHasEveryKindOfField() {
    assertThat(document.formFields())
        .extracting(FormField::type)
        .containsExactlyElementsOf(EnumSet.range(FormField.Type.TEXT, FormField.Type.SIGNATURE));
  }

  @Test
  void itHasASignatureField() {
    assertThat(document.signatures()).extracting(Signature::fieldName).containsExactly("approval");
  }

  @Test
  void itHasMetadataLabelsAnOutlineAndAttachments() {
    assertThat(document.pdfVersion()).isEqualTo("2.0");
    assertThat(document.metadata())
        .hasNoNullFieldsOrProperties()
        .extracting(Metadata::title)
        .isEqualTo("Annual report");
    assertThat(RESULT.pages()).extracting(Page::label).containsExactly("i", "B-1");
    assertThat(document.outline())
        .extracting(OutlineItem::page, OutlineItem::uri)
        .containsExactly(tuple(2, null), tuple(null, "https://example.org/"));
    assertThat(document.attachments())
        .extracting(Attachment::name, Attachment::page, Attachment::data)
        .containsExactly(
            tuple("invoice.xml", null, "PGludm9pY2UvPg=="),
            tuple("prices.csv", 1, "UGFwZXIsNC41MA=="));
  }

  @Test
  void itHasATable() {
    assertThat(page.tables())
        .flatExtracting(Table::cells)
        .extracting(Table.Cell::text)
        .containsExactly("Item", "Count", "Price", "Paper", "12", "4.50", "Toner", "3", "80.00");
  }

  @Test
  void itHasAQrBill() {
    assertThat(document.qrBills())
        .extracting(QrBill::page, QrBill::amount, QrBill::valid)
        .containsExactly(tuple(2, new BigDecimal("1949.75"), true));
  }
}
