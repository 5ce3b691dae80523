package io.pdfingest.cli.file;

import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.output.StandardError;
import io.pdfingest.cli.settings.CredentialFlags;
import io.pdfingest.cli.settings.LimitFlags;
import io.pdfingest.cli.settings.RenderFlags;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.render.PagePicture;
import io.pdfingest.pdf.render.PageRenderer;
import io.pdfingest.service.file.PictureService;
import io.pdfingest.system.AtomicFile;
import io.pdfingest.system.FileFailures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Draws one page of a PDF. */
@Command(description = "Draws a page of a PDF, sound or damaged, as a PNG picture.")
final class RenderCommand implements Callable<Integer> {

  @Parameters(paramLabel = "FILE", description = "A PDF, sound or damaged.")
  private Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The PNG file to write.")
  private Path output = Path.of("");

  @Option(names = "--page", paramLabel = "N", description = "The page, counted from 1. Default: 1.")
  private int page = 1;

  @Option(names = "--dpi", paramLabel = "D", description = "Pixels for each inch. Default: 150.")
  private double dpi = 150;

  @Mixin private RenderFlags rendering = new RenderFlags();

  @Option(
      names = "--embedded-documents",
      paramLabel = "WHICH",
      description = "The attached PDFs whose pages count: portfolio (default), all or off.")
  private String embeddedDocuments = ReadOptions.DEFAULTS.embeddedDocuments();

  @Mixin private CredentialFlags credentials;
  @Mixin private LimitFlags limits;

  @Override
  public Integer call() {
    try (PageRenderer renderer = new PageRenderer(rendering.limits(), 1);
        AtomicFile png = newOutput()) {
      PictureService.Drawing drawing =
          new PictureService(renderer, limits.limits())
              .png(file, options(), credentials.credentials(), page, dpi);
      PagePicture picture = drawing.picture();
      if (picture == null) {
        Failure error = Objects.requireNonNull(drawing.error());
        throw new ExitException(
            error.code() == ErrorCode.INVALID_REQUEST
                ? ExitException.USAGE
                : ExitException.DOCUMENT_FAILED,
            file + ": " + error.code().code() + ": " + error.message());
      }
      png.stream().write(picture.data());
      png.commit();
      if (picture.omission() != null) {
        StandardError.report(file + ": " + picture.omission());
      }
      return ExitException.OK;
    } catch (IOException e) {
      throw ExitException.usage("cannot write " + output + ": " + FileFailures.reason(e));
    }
  }

  private ReadOptions options() {
    try {
      return ReadOptions.DEFAULTS.with("embedded_documents", embeddedDocuments);
    } catch (IllegalArgumentException e) {
      throw ExitException.usage(String.valueOf(e.getMessage()));
    }
  }

  private AtomicFile newOutput() throws IOException {
    if (AtomicFile.wouldReplace(output, file)) {
      throw ExitException.usage(
          "the picture would replace its input, " + file + "; name another place for it");
    }
    return new AtomicFile(output);
  }
}
