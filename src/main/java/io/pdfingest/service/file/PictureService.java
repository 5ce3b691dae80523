package io.pdfingest.service.file;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.feature.interactive.embedded.DocumentSequence;
import io.pdfingest.pdf.feature.interactive.embedded.SequenceMember;
import io.pdfingest.pdf.file.OpenDocument;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.render.PagePicture;
import io.pdfingest.pdf.render.PageRenderer;
import io.pdfingest.pdf.render.RenderFailure;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Draws the pages of PDF files, sound or damaged. It is safe to share between threads. */
public record PictureService(PageRenderer renderer, Limits limits) {
  /** A page's picture, or why there is none. Exactly one of the two is null. */
  public record Drawing(@Nullable PagePicture picture, @Nullable Failure error) {}

  /** A page, counted from 1, as PNG. A page that the file lacks is {@code invalid_request}. */
  public Drawing png(Path file, Credentials credentials, int page, double dpi) {
    return png(file, ReadOptions.DEFAULTS, credentials, page, dpi);
  }

  /**
   * The same for a document that was read with these options, which say whether attached PDFs are
   * pages.
   */
  public Drawing png(
      Path file, ReadOptions options, Credentials credentials, int page, double dpi) {
    return png(file, options, credentials, page, dpi, 0);
  }

  /**
   * The same for a document that had so many pages when it was read. An attached PDF that does not
   * open now would shift the pages after it, so that is refused.
   */
  public Drawing png(
      Path file,
      ReadOptions options,
      Credentials credentials,
      int page,
      double dpi,
      int pageCount) {
    ReadOptions paging =
        ReadOptions.DEFAULTS.with("embedded_documents", options.embeddedDocuments());
    try {
      OpenDocument document = OpenDocument.open(file, credentials, new ReadContext(paging, limits));
      DocumentSequence sequence = new DocumentSequence(document, credentials);
      SequenceMember member = sequence.advanceTo(page);
      if (pageCount > sequence.pageCount()
          && sequence.advanceTo(pageCount) == null
          && skippedAPart(document)) {
        return new Drawing(
            null,
            new Failure(
                ErrorCode.ENCRYPTED_PASSWORD_REQUIRED,
                "an attached PDF does not open without its password"));
      }
      if (member == null) {
        return new Drawing(
            null,
            new Failure(
                ErrorCode.INVALID_REQUEST,
                "there is no page "
                    + page
                    + (page < 1
                        ? ": pages count from 1"
                        : ": the document has " + sequence.pageCount())));
      }
      return new Drawing(
          renderer.draw(member.document(), member.ownNumber(page), dpi, PagePicture.Encoding.PNG),
          null);
    } catch (RenderFailure e) {
      return new Drawing(null, e.failure());
    } catch (RuntimeException | StackOverflowError | InternalError e) {
      return new Drawing(null, ReadFailure.explain(e));
    }
  }

  private static boolean skippedAPart(OpenDocument document) {
    return document.context().repairs().events().stream()
        .anyMatch(event -> event.code() == RecoveryCode.PART_SKIPPED);
  }
}
