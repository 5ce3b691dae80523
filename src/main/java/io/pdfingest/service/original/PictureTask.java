package io.pdfingest.service.original;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.render.PageRenderer;
import io.pdfingest.pdf.render.RenderLimits;
import io.pdfingest.service.file.PictureService;
import io.pdfingest.worker.isolation.ChildTask;
import java.net.URI;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Draws a page of a stored document's file.
 *
 * @param embeddedDocuments the option that the document was read with
 * @param pageCount of the stored document
 */
record PictureTask(
    URI file,
    String embeddedDocuments,
    int pageCount,
    Credentials credentials,
    Limits limits,
    int page,
    int dpi)
    implements ChildTask<PictureService.Drawing> {
  static final RenderLimits LIMITS =
      new RenderLimits(
          RenderLimits.DEFAULTS.timeout(), RenderLimits.DEFAULTS.memoryBytes(), 25_000_000);

  private static final PageRenderer RENDERER = new PageRenderer(LIMITS, 1);

  @Override
  public PictureService.Drawing run(Consumer<Page> unused) {
    return new PictureService(RENDERER, limits)
        .png(
            Path.of(file),
            ReadOptions.DEFAULTS.with("embedded_documents", embeddedDocuments),
            credentials,
            page,
            dpi,
            pageCount);
  }

  @Override
  public PictureService.Drawing crashed(Failure failure) {
    return new PictureService.Drawing(null, failure);
  }
}
