package io.pdfingest.pdf.file.crypt;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.file.crypt.cipher.Ciphers;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.RecoveryCode;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the file key of an encrypted document. */
public final class SecurityHandlers {
  private SecurityHandlers() {}

  /**
   * Throws a read failure with an {@code encrypted_} code if no credential opens the document.
   *
   * @param keyCheck whether a decryptor makes sense of the file's streams
   */
  public static Decryptor open(
      PdfDictionary encrypt,
      byte @Nullable [] firstFileId,
      Credentials credentials,
      Predicate<Decryptor> keyCheck,
      ReadContext context) {
    boolean publicKey = isPublicKey(encrypt, context.repairs());
    CryptFilters filters = new CryptFilters(encrypt, context.repairs());
    Ciphers ciphers = new Ciphers();
    SecurityHandler handler =
        publicKey
            ? new PublicKeyHandler(encrypt, filters, context)
            : new StandardHandler(encrypt, firstFileId, filters, ciphers, context);
    GrantedAccess access = handler.open(credentials);
    if (access == null) {
      // Trying a wrong key causes faults that are not the file's, so they go to a separate
      // log.
      Repairs discarded = new Repairs(false);
      access =
          credentials.fileKeys().stream()
              .filter(filters.main()::takes)
              .map(handler::withFileKey)
              .filter(
                  guess ->
                      keyCheck.test(
                          new DocumentDecryptor(
                              encrypt, filters, handler, guess, ciphers, discarded)))
              .findFirst()
              .orElse(null);
      if (access != null && !publicKey) {
        context
            .repairs()
            .report(
                RecoveryCode.ENCRYPTION_REPAIRED,
                encrypt.objectNumber(),
                "the file key decrypts the streams, though /ID, /U or /Perms does not confirm it");
      }
    }
    if (access == null && !filters.coverOnlyAttachments()) {
      throw handler.refusal(credentials);
    }
    return new DocumentDecryptor(
        encrypt,
        filters,
        handler,
        access == null ? handler.withoutKey() : access,
        ciphers,
        context.repairs());
  }

  private static boolean isPublicKey(PdfDictionary encrypt, Repairs repairs) {
    String filter = encrypt.name("Filter");
    // Any handler that names one of these formats can be opened by another (§7.6.5.2).
    if ("Adobe.PubSec".equals(filter)
        || String.valueOf(encrypt.name("SubFilter")).matches("adbe\\.pkcs7\\.s[345]")) {
      return true;
    }
    if (filter == null) {
      if (!encrypt.has("O") || !encrypt.has("U")) {
        throw new ReadFailure(
            ErrorCode.MALFORMED,
            "the file is encrypted, and its encryption dictionary is damaged; get a sound copy");
      }
      repairs.report(
          RecoveryCode.ENCRYPTION_REPAIRED,
          encrypt.objectNumber(),
          "no /Filter; read as /Standard");
    } else if (!filter.equals("Standard")) {
      throw SecurityHandler.unsupported("the security handler /" + filter);
    }
    return false;
  }
}
