package io.pdfingest.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.RichPdf;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.file.crypt.Fixtures;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.web.http.Parameters;
import io.pdfingest.worker.Deployment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The console in a real browser. Each screen is left as a picture in target/screenshots. */
@EnabledIf(
    value = "io.pdfingest.web.Browser#isInstalled",
    disabledReason = "chromium and chromium-driver are not installed")
class ConsoleIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  private static TestSite site;
  private static Browser browser;

  @BeforeAll
  static void startWithAnEmptyStore(@TempDir Path folder, @TempDir Path profile)
      throws IOException {
    site = new TestSite(folder);
    browser = new Browser(profile);
    open("/?range=hour");
    check("sign-in");
    browser.find("[name=token]").sendKeys(site.writer.token(), Keys.ENTER);
    browser.withText("No documents yet");
    assertThat(browser.driver.getCurrentUrl()).endsWith("/?range=hour");
    check("empty");

    site.writer.upload(TestSite.sample("report.pdf"), "document_id=report&label=team%3Dfield");
    site.writer.upload(TestSite.sample("broken-xref.pdf"), "document_id=broken");
    site.writer.upload(RichPdf.bytes(), "document_id=rich");
    site.writer.upload(Fixtures.file("signed-time-stamp"), "document_id=signed");
    site.writer.upload("no PDF".getBytes(UTF_8), "document_id=unreadable");
  }

  @AfterAll
  static void stop() {
    browser.close();
    site.close();
  }

  @AfterEach
  void noScriptFailed() {
    assertThat(browser.scriptErrors()).isEmpty();
  }

  private static void open(String path) {
    browser.driver.get(site.server.url() + path);
  }

  /** Wide and light, then narrow and dark. */
  private static void check(String name) throws IOException {
    for (int width : new int[] {375, 1280}) {
      browser.display(width, width < 1000);
      assertThat(browser.seriousAccessibilityFaults()).as("%s at %d", name, width).isEmpty();
      assertThat(browser.overflowsSideways()).as("%s overflows at %d", name, width).isFalse();
      browser.screenshot(
          Path.of(
              "target/screenshots",
              name.replaceAll("\\W+", "-").replaceFirst("^-", "") + "-" + width + ".png"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/?range=day",
        "/documents",
        "/search",
        "/search?q=frost",
        "/add",
        "/requests",
        "/audit",
        "/audit?tab=security",
        "/audit?tab=producers",
        "/nowhere",
        "/document?id=report&tab=markdown",
        "/document?id=report&tab=passages",
        "/document?id=report&tab=tables",
        "/document?id=rich&tab=outline",
        "/document?id=rich&tab=fields",
        "/document?id=rich&tab=details",
        "/document?id=rich&tab=attachments",
        "/document?id=signed&tab=signatures",
        "/document?id=broken&tab=repairs",
        "/document?id=unreadable"
      })
  void everyScreenIsAccessibleAndFitsAPhone(String path) throws IOException {
    open(path);
    check(path);
  }

  @Test
  void aHitOpensItsPageWithItsWordsMarkedAndBackReturns() throws IOException {
    open("/search");
    browser.find("[name=q]").sendKeys("\"late frost\"", Keys.ENTER);
    browser.find(".hit a").sendKeys(Keys.ENTER);
    browser.find(".picture img:not([hidden])");
    assertThat(browser.find(".reading mark").getText()).isEqualToIgnoringCase("late");
    assertThat(browser.find(".marks rect").getRect().getWidth()).isPositive();

    browser.find(".layers [value=blocks]").sendKeys(Keys.SPACE);
    assertThat(browser.find("g.layer-blocks rect").getCssValue("stroke")).isNotEqualTo("none");
    assertThat(browser.driver.getCurrentUrl()).contains("show=blocks");
    new Actions(browser.driver).moveToElement(browser.find("g.layer-lines rect")).perform();
    assertThat(browser.find(".reading .pointed").getDomAttribute("data-ref")).isEqualTo("l1");
    new Actions(browser.driver).moveToElement(browser.find(".reading [data-ref=l2]")).perform();
    browser.find(".picture .pointed[data-ref=l2]");
    check("page");

    browser.driver.navigate().back();
    assertThat(browser.find(".hit mark").getText()).containsIgnoringCase("late");
  }

  @Test
  void aFileIsAddedWithItsPasswordReadAgainAndDeleted(@TempDir Path folder) throws IOException {
    open("/add");
    browser.find("[name=labels]").sendKeys("team=pay");
    browser.find("[name=password]").sendKeys("secret");
    browser
        .find("[type=file]")
        .sendKeys(
            Files.write(folder.resolve("pay slip.pdf"), TestSite.encrypted("wages")).toString());
    browser.find(".jobs .badge.ok");
    check("added");
    browser.withText("pay slip.pdf").click();
    browser.withText("team=pay");
    browser.find("#picture-password:not([hidden]) input").sendKeys("secret", Keys.ENTER);
    browser.find(".picture img:not([hidden])");

    browser.withText("Reprocess").click();
    browser.withText("Read it again").click();
    browser.withText("The request failed");
    browser.withText("Open the document").click();
    browser.withText("Delete").click();
    browser.withText("Delete the document").click();
    browser.withText("The document is deleted");
  }

  @Test
  void aFailureIsRetriedFromTheAuditAndAChartLeadsToIt() {
    open("/add");
    String uri = Locations.of(site.deployment.folder.resolve("late.pdf"));
    browser.find("[name=uri]").sendKeys(uri, Keys.ENTER);
    browser.find(".jobs .badge.failed");
    open("/");
    browser.find(".chart a.series-failed rect").click();
    browser.withText("late.pdf");

    site.deployment.file("late.pdf", Deployment.pdf("arrived"));
    open("/audit?document_id=" + Parameters.encode(uri));
    browser.find("td button").click();
    browser.withText("Open the document").click();
    browser.withText("arrived");
  }

  @Test
  void allFailuresOfOneCauseAreRetriedAndTheOverviewFollows() {
    for (String id : List.of("checked-1", "checked-2")) {
      site.writer.post(
          "/v1/documents?wait=60",
          "{'uri': '%s', 'sha256': '%s'}",
          site.deployment.file(id + ".pdf", Deployment.pdf(id)),
          "0".repeat(64));
    }
    open("/audit");
    browser.find(".chips [href$=checksum_mismatch]").click();
    assertThat(browser.find(".chips [aria-current][href$=checksum_mismatch] .count").getText())
        .isEqualTo("2");
    browser.withText("Retry all").click();
    browser.withText("Send them again").click();

    browser.withText("2 requests went into the queue.");
    browser.withText("No request is waiting. 1 worker is running.");
  }

  @Test
  void anUploadWithoutATitleGoesByItsFileName() {
    byte[] pdf =
        TestPdf.page("BT /Helvetica 12 Tf 72 700 Td (quince) Tj ET")
            .object(90, "<</Title (Untitled-1)>>")
            .trailer("/Info 90 0 R")
            .bytes();
    site.writer.upload(pdf, "label=file_name%3Dorchard.pdf");

    open("/search?q=quince");

    assertThat(browser.find(".hit a").getText()).isEqualTo("orchard.pdf");
  }

  @Test
  void whatAPdfSaysStaysText() {
    byte[] pdf =
        TestPdf.page("BT /Helvetica 12 Tf 72 700 Td (marker " + MARKUP + ") Tj ET")
            .object(90, "<</Title (" + MARKUP + ")>>")
            .trailer("/Info 90 0 R")
            .bytes();
    String id = Parameters.encode("\">" + MARKUP);
    site.writer.upload(pdf, "document_id=" + id + "&label=" + Parameters.encode("a=" + MARKUP));
    for (String path :
        List.of(
            "/documents",
            "/search?q=marker",
            "/requests",
            "/document?id=" + id,
            "/document?tab=markdown&id=" + id,
            "/document?tab=passages&id=" + id,
            "/document?tab=details&id=" + id)) {
      open(path);
      assertThat(browser.find("main").getText()).as(path).contains(MARKUP);
      assertThat(browser.driver.executeScript("return document.querySelector('[onerror]')"))
          .as(path)
          .isNull();
    }
  }
}
