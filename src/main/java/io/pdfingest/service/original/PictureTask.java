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
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
    RenderLimits rendering,
    int page,
    int dpi)
    implements ChildTask<PictureService.Drawing> {
  /** In the child, where a renderer stays warm from one task to the next. */
  private static final Map<RenderLimits, PageRenderer> RENDERERS = new ConcurrentHashMap<>();

  @Override
  public PictureService.Drawing run(Consumer<Page> unused) {
    return new PictureService(
            RENDERERS.computeIfAbsent(rendering, most -> new PageRenderer(most, 1)), limits)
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
