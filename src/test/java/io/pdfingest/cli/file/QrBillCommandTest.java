package io.pdfingest.cli.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.feature.signature.RevisedPdf;
import io.pdfingest.pdf.model.QrBill;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QrBillCommandTest extends WritingTestBase {
  private static final String BILL =
      """
      {"iban": "CH44 3199 9123 0008 8901 2", "currency": "CHF", "amount": 1949.75, "reference": "21 00000 00003 13947 14300 09017",
       "creditor": {"name": "Dvořák AG", "postal_code": 8000, "town": "Zürich", "country": "CH"}, "message": "Order 118"}
      """;

  @ParameterizedTest
  @CsvSource({
    "de-CH, Zahlteil",
    "fr, Section paiement",
    "it, Sezione pagamento",
    "en, Payment part"
  })
  void aBillIsReadBackInItsLanguage(String language, String title) throws IOException {
    Path bill = write("qr-bill", file("bill.json", "\uFEFF" + BILL), "--language", language);

    assertThat(TestPdf.read(Files.readAllBytes(bill)).text()).contains(title, "Dvořák AG");
    assertThat(read(bill, "").qrBills())
        .extracting(QrBill::valid, QrBill::iban, QrBill::amount, QrBill::referenceType)
        .containsExactly(tuple(true, "CH4431999123000889012", new BigDecimal("1949.75"), "QRR"));
  }

  @Test
  void anAddedBillIsScannedByZbar() throws Exception {
    // ZBar fails on QR versions 8 to 13, whose middle alignment mark the Swiss cross hides, so this
    // bill is long.
    String debtor =
        "\"debtor\": {\"name\": \"Landwirtschaftliche Genossenschaft Oberes Emmental und Umgebung\", \"postal_code\": \"3550\", \"town\": \"Langnau im Emmental\", \"country\": \"CH\"}, ";
    Path json =
        file(
            "bill.json",
            BILL.replace("\"message", debtor + "\"message")
                .replace("Order 118", "Order 118. ".repeat(12)));
    Path onPage =
        write(
            "qr-bill",
            json,
            "--add-to",
            Files.write(folder.resolve("invoice.pdf"), TestPdf.page(RevisedPdf.PAY_100).bytes()),
            "--page",
            "1");
    Path both = write("qr-bill", json, "--add-to", onPage);

    assertThat(read(both, "").qrBills()).extracting(QrBill::page).containsExactly(1, 2);
    assertThat(refusal(2, "qr-bill", json, "--add-to", onPage, "--page", "1"))
        .contains("has text in its last 110 mm");
    program(
        "pdftoppm", "-r", "150", "-gray", "-f", "1", "-singlefile", both, folder.resolve("page"));
    assertThat(program("zbarimg", "-q", "--nodbus", folder.resolve("page.pgm")))
        .contains("SPC", "CH4431999123000889012", "1949.75");
  }

  @Test
  void anInvalidBillIsRefusedWithEveryReason() throws IOException {
    String wrong =
        BILL.replace("CH44", "CH45")
            .replace("CHF", "USD")
            .replace("1949.75", "1.005")
            .replace("\"town\"", "\"city\"")
            .replace("Dvořák", "n".repeat(80));

    assertThat(refusal(2, "qr-bill", file("bill.json", wrong)))
        .contains(
            "iban has a wrong form",
            "currency must be",
            "more than two decimals",
            "creditor.city is no field",
            "creditor.town is missing",
            "creditor.name is too long (at most 70 characters)");
  }

  @Test
  void aQrIbanIsRefusedForEuros() throws IOException {
    assertThat(refusal(2, "qr-bill", file("bill.json", BILL.replace("CHF", "EUR"))))
        .contains("only for CHF");
  }
}
