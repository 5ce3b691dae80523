package io.pdfingest.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pdfingest.pdf.PdfReader;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.feature.signature.RevisedPdf;
import io.pdfingest.pdf.feature.signature.TestIdentity;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.store.TestStore;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.system.Sha256;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reports on one file that has every kind of finding, from the file and from the store. */
class ReportIT {
  private static final String MARKUP = "<script>alert('secret')</script>";
  private static final TestIdentity ROOT = TestIdentity.root("Root");
  private static final TestIdentity KNOWN = TestIdentity.root("Other");
  private static final Extractor EXTRACTOR =
      new Extractor(
          new PdfReader().withTrustStore(KNOWN.asTrustStore()),
          ReadOptions.DEFAULTS,
          Credentials.NONE,
          OutputOptions.of(DocumentFormat.JSON),
          1 << 20);

  @TempDir static Path folder;
  private static Path file;

  @BeforeAll
  static void writeAndStoreTheFile() throws IOException {
    String page =
        "BT /Helvetica 12 Tf 72 700 Td (Pay secret100 francs) Tj 0 -50 Td (secret account) Tj ET 70 645 100 16 re f";
    RevisedPdf pdf =
        new RevisedPdf(
                TestPdf.page(page)
                    .catalog(
                        "/OpenAction << /S /JavaScript /JS ("
                            + MARKUP
                            + ") >> /Names << /EmbeddedFiles << /Names [(a) << /F (secret.txt) /EF << /F 30 0 R >> >>] >> >>")
                    .stream(30, "", "attached"))
            .sign(
                "/Reason (<b>Approved</b>)",
                data -> ROOT.issue("Payroll", TestIdentity.Role.SIGNER).sign(data, "SHA1", null))
            .update(Map.of(2001, RevisedPdf.stream("", page.replace("secret100", "secret900"))));
    file = Files.write(folder.resolve("contract.pdf"), pdf.bytes());
    List<Page> pages = new ArrayList<>();
    Document document =
        EXTRACTOR.reader().read(file, ReadOptions.DEFAULTS, Credentials.NONE, pages::add);
    TestStore.clear();
    TestStore.put(
        TestStore.DATABASE,
        TestStore.version("contract", Map.of("tenant", "north"), null, document, pages));
  }

  @Test
  void thePageHasEveryFindingAndNoMarkupFromTheFile() throws IOException {
    assertThat(ofFile(file, ReportService.Format.HTML, true))
        .contains(
            "its signer is not trusted",
            "the content was changed: a changed page",
            "weak digest",
            "blacked out can still be read, on page 1",
            "Pay secret100 francs",
            "secret account",
            "secret.txt",
            "&lt;script&gt;alert(",
            "&lt;b&gt;Approved",
            Sha256.hex(Files.readAllBytes(file)))
        .doesNotContain("<script", "<b>", " src=", " href=");
  }

  @Test
  void theStoreGivesWhatTheFileGave() throws IOException {
    for (boolean withContent : new boolean[] {true, false}) {
      JsonNode stored =
          json(ofStored(TestStore.URL, Selection.ALL, ReportService.Format.JSON, withContent));
      JsonNode read = json(ofFile(file, ReportService.Format.JSON, withContent));

      for (String field :
          List.of(
              "verdict",
              "signatures",
              "hidden_text",
              "failed_redactions",
              "removed_text",
              "actions",
              "attachments",
              "with_content")) {
        assertThat(stored.required(field)).as(field).isEqualTo(read.required(field));
      }
      assertThat(stored.at("/labels/tenant").asText()).isEqualTo("north");
    }
  }

  @Test
  void anAuditorGetsTheFindingsWithoutContent() throws IOException {
    TestStore.execute(Files.readString(Path.of("ops/auditor-grants.sql")));
    String auditor = TestStore.URL + "?options=-c%20role%3Dpdf_ingest_auditor";

    for (ReportService.Format format : ReportService.Format.values()) {
      assertThat(
              List.of(
                  ofFile(file, format, false),
                  ofStored(TestStore.URL, Selection.ALL, format, false),
                  ofStored(auditor, Selection.ALL, format, true)))
          .allSatisfy(
              report ->
                  assertThat(report)
                      .contains("the content was changed", "blacked out")
                      .doesNotContain("secret"));
    }
    assertThat(
            TestStore.rows(
                "SELECT row_to_json(s)::text FROM signatures s UNION ALL SELECT detail FROM security_findings"))
        .noneMatch(row -> row.contains("secret"));
    assertThat(
            TestStore.rows(
                "SELECT finding, detail FROM security_findings WHERE labels ->> 'tenant' = 'north'"))
        .contains(
            "signature_untrusted|Signature1",
            "weak_digest|Signature1",
            "content_changed_after_signing|Signature1: page_changed on page 1",
            "removed_text|page 1 of revision 2");
  }

  @Test
  void theVerdictNamesATrustedSignerAndTakesNoTimeStampForOne() throws IOException {
    TestIdentity clock = KNOWN.issue("Clock", TestIdentity.Role.TIME_STAMPS);
    RevisedPdf pdf =
        RevisedPdf.payment()
            .sign(KNOWN.issue("Legal", TestIdentity.Role.SIGNER))
            .timestamp(clock, TestIdentity.daysAgo(1));

    assertThat(
            ofFile(
                Files.write(folder.resolve("stamped.pdf"), pdf.bytes()),
                ReportService.Format.JSON,
                true))
        .contains(
            "The signature “Signature1” is intact, and its signer (CN=Legal) is trusted.",
            "The time stamp “Signature2” is intact, and its authority is trusted.");
  }

  @Test
  void anotherTenantFindsNoReport() {
    assertThatThrownBy(
            () ->
                ofStored(
                    TestStore.URL,
                    Selection.matching(Map.of("tenant", "south"), null, null),
                    ReportService.Format.JSON,
                    true))
        .hasMessageStartingWith("no document is stored");
  }

  @Test
  void aDamagedFilesReportMapsItsLossAndAnUnreadableOneSaysWhy() throws IOException {
    Path damaged =
        Files.write(
            folder.resolve("damaged.pdf"),
            TestPdf.page(RevisedPdf.PAY_100, "").stream(
                    2002, "/Filter /FlateDecode", "not deflated \0\1")
                .bytes());
    Path text = Files.writeString(folder.resolve("text.pdf"), "Dear colleague");

    assertThat(ofFile(damaged, ReportService.Format.HTML, true))
        .contains(
            "<span>1</span><span class=\"lost\">2</span>",
            "Some content was lost, or may have been, on page 2.");
    assertThat(json(ofFile(text, ReportService.Format.JSON, true)).at("/verdict/summary").asText())
        .isEqualTo("This file could not be read.");
  }

  private static String ofFile(Path pdf, ReportService.Format format, boolean withContent)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ReportService.writeForFile(EXTRACTOR, pdf, format, withContent, out);
    return out.toString(UTF_8);
  }

  private static String ofStored(
      String url, Selection scope, ReportService.Format format, boolean withContent)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (StoreClient store = StoreClient.open(url, 1)) {
      new ReportService(store).write("contract", scope, format, withContent, out);
    }
    return out.toString(UTF_8);
  }

  private static JsonNode json(String text) throws IOException {
    return new ObjectMapper().readTree(text);
  }
}
