package io.pdfingest.pdf.edit;

import io.pdfingest.pdf.model.QrBill;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.codecrete.qrbill.generator.Address;
import net.codecrete.qrbill.generator.AlternativeScheme;
import net.codecrete.qrbill.generator.Bill;
import net.codecrete.qrbill.generator.Payments;
import net.codecrete.qrbill.generator.QRBill;
import net.codecrete.qrbill.generator.SPSCharacterSet;
import net.codecrete.qrbill.generator.ValidationMessage;
import org.jspecify.annotations.Nullable;

/**
 * Checks a bill's data against the Swiss guidelines, with the rules of the qrbill-generator
 * library.
 */
public final class BillChecks {
  /** The library's names for fields, where they differ from those of {@code qr_bills}. */
  private static final Map<String, String> FIELDS =
      Map.of(
          "account",
          "iban",
          "referenceType",
          "reference_type",
          "unstructuredMessage",
          "message",
          "billInformation",
          "billing_information",
          "altSchemes",
          "alternative_schemes",
          "houseNo",
          "house_number",
          "postalCode",
          "postal_code",
          "countryCode",
          "country");

  private static final Map<String, String> REASONS =
      Map.ofEntries(
          Map.entry("currency_not_chf_or_eur", "must be CHF or EUR"),
          Map.entry("amount_outside_valid_range", "must be from 0 to 999999999.99"),
          Map.entry("account_iban_not_from_ch_or_li", "must be from Switzerland or Liechtenstein"),
          Map.entry("account_iban_invalid", "has a wrong form or wrong check digits"),
          Map.entry(
              "ref_invalid",
              "is neither a QR reference nor a creditor reference with the right check digits"),
          Map.entry("qr_ref_missing", "must be a QR reference, as the IBAN is a QR-IBAN"),
          Map.entry(
              "cred_ref_invalid_use_for_qr_iban",
              "must be a QR reference, as the IBAN is a QR-IBAN"),
          Map.entry(
              "qr_ref_invalid_use_for_non_qr_iban", "is a QR reference, which needs a QR-IBAN"),
          Map.entry("ref_type_invalid", "does not fit the reference"),
          Map.entry("field_value_missing", "is missing"),
          Map.entry("country_code_invalid", "must be a country's two letters"),
          Map.entry("field_value_clipped", "is too long"),
          Map.entry("field_value_too_long", "is too long"),
          Map.entry(
              "additional_info_too_long",
              "is too long: the message and the billing information share 140 characters"),
          Map.entry(
              "replaced_unsupported_characters", "has characters that a QR bill does not allow"),
          Map.entry("alt_scheme_max_exceed", "has more than two entries"),
          Map.entry("bill_info_invalid", "must start with // and a code of two characters"));

  private BillChecks() {}

  /**
   * Every reason why the bill cannot be written. What the library would cut or replace counts too.
   */
  public static List<String> faultsOf(QrBill data) {
    List<String> faults = new ArrayList<>();
    if (data.amount() != null && data.amount().stripTrailingZeros().scale() > 2) {
      faults.add("amount has more than two decimals");
    }
    // Version 2.4 of the guidelines (2.10, 4.3.2), which the library does not know yet.
    if ("EUR".equalsIgnoreCase(data.currency())
        && data.iban() != null
        && Payments.isQRIBAN(data.iban())) {
      faults.add(
          "iban is a QR-IBAN, which is only for CHF since November 2026: give the ordinary IBAN, with a creditor reference or none");
    }
    checkStructured("creditor", data.creditor(), faults);
    checkStructured("debtor", data.debtor(), faults);
    for (ValidationMessage message : QRBill.validate(toLibrary(data)).getValidationMessages()) {
      String field =
          Stream.of(message.getField().split("\\.", -1))
              .map(part -> FIELDS.getOrDefault(part, part))
              .collect(Collectors.joining("."));
      String[] limit = message.getMessageParameters();
      if (!field.contains("addressLine")) {
        faults.add(
            field
                + " "
                + REASONS.getOrDefault(message.getMessageKey(), "is invalid")
                + (limit == null || limit.length == 0
                    ? ""
                    : " (at most " + limit[0] + " characters)"));
      }
    }
    return faults.stream().distinct().toList();
  }

  private static void checkStructured(
      String role, QrBill.@Nullable Party party, List<String> faults) {
    if (party != null && (party.addressLine1() != null || party.addressLine2() != null)) {
      faults.add(
          role
              + " has address lines, which are not allowed since November 2025: give street, house_number, postal_code and town");
    }
  }

  static Bill toLibrary(QrBill data) {
    Bill bill = new Bill();
    bill.setCharacterSet(SPSCharacterSet.EXTENDED_LATIN);
    bill.setAccount(data.iban());
    bill.setCurrency(data.currency());
    bill.setAmount(data.amount());
    bill.setCreditor(address(data.creditor()));
    bill.setDebtor(address(data.debtor()));
    bill.setReference(data.reference() == null ? null : data.reference().toUpperCase(Locale.ROOT));
    if (data.referenceType() != null) {
      bill.setReferenceType(data.referenceType().toUpperCase(Locale.ROOT));
    }
    bill.setUnstructuredMessage(data.message());
    bill.setBillInformation(data.billingInformation());
    bill.setAlternativeSchemes(
        data.alternativeSchemes().stream()
            .map(scheme -> new AlternativeScheme(null, scheme))
            .toArray(AlternativeScheme[]::new));
    return bill;
  }

  private static @Nullable Address address(QrBill.@Nullable Party party) {
    if (party == null) {
      return null;
    }
    Address address = new Address();
    address.setName(party.name());
    address.setStreet(party.street());
    address.setHouseNo(party.houseNumber());
    address.setPostalCode(party.postalCode());
    address.setTown(party.town());
    address.setCountryCode(party.country());
    return address;
  }
}
