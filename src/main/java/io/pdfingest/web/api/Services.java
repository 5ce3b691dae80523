package io.pdfingest.web.api;

import io.pdfingest.service.CatalogService;
import io.pdfingest.service.DocumentService;
import io.pdfingest.service.ReportService;
import io.pdfingest.service.RequestService;
import io.pdfingest.service.Slots;
import io.pdfingest.service.access.CursorCipher;
import io.pdfingest.service.access.TenantRequests;
import io.pdfingest.service.archive.ArchiveService;
import io.pdfingest.service.archive.StatusService;
import io.pdfingest.service.original.IsolatedExtractor;
import io.pdfingest.service.original.OriginalService;
import io.pdfingest.service.original.UploadService;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What the routes and the pages call.
 *
 * @param uploads null if the server takes no uploads
 */
public record Services(
    CatalogService catalog,
    DocumentService documents,
    StatusService status,
    ArchiveService archive,
    RequestService publisher,
    TenantRequests requests,
    @Nullable UploadService uploads,
    OriginalService originals,
    IsolatedExtractor extractor,
    ReportService reports,
    CursorCipher cursors,
    UploadLimits limits) {
  /** The bounds on bodies that hold a PDF, and where they lie while they arrive. */
  public record UploadLimits(long maxUploadBytes, Slots uploads, Path spoolFolder) {}
}
