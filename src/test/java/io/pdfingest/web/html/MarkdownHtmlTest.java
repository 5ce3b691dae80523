package io.pdfingest.web.html;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MarkdownHtmlTest {
  @Test
  void headingsListsAndTablesAreFormatted() {
    assertThat(
            MarkdownHtml.of("# Trials\n\n3. **late** frost\n\n| plot |\n| - |\n| ~~7~~ |\n")
                .render())
        .contains(
            ">Trials</h2>",
            "<ol start=\"3\">",
            "<strong>late</strong>",
            ">plot</th>",
            "<s>7</s></td>");
  }

  @Test
  void nothingCanBeFollowedLoadedOrRun() {
    String html =
        MarkdownHtml.of(
                "[pay](javascript:x) ![logo](//host/a.png) <b onclick=x>\n\n<script>x</script>")
            .render();

    assertThat(html)
        .contains("pay", "logo", "&lt;b onclick=x&gt;", "&lt;script&gt;")
        .doesNotContain("<a", "<img", "<b", "<script", "href", "src");
  }
}
