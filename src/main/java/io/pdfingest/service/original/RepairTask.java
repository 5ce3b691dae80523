package io.pdfingest.service.original;

import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.service.file.RepairService;
import io.pdfingest.worker.isolation.ChildTask;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Writes a repaired copy into a temporary file, which the parent owns. */
record RepairTask(RepairService repairs, URI file, URI copy)
    implements ChildTask<RepairService.Outcome> {
  @Override
  public RepairService.Outcome run(Consumer<Page> unused) throws IOException {
    return repairs.repairInto(Path.of(file), Path.of(copy));
  }

  @Override
  public RepairService.Outcome crashed(Failure failure) {
    return RepairService.Outcome.failed(failure, List.of());
  }
}
