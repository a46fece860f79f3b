<%-- Some of the file's names in each likely encoding. The first is the one that was used. --%>
@import org.openibrd.upload.job.UploadJob.Stage
@param org.openibrd.web.Page page
@param org.openibrd.upload.job.UploadJob job
@param java.util.List<org.openibrd.upload.file.EncodingChoice> choices
@if(!choices.isEmpty())
  !{var labels = org.openibrd.upload.file.CodePages.labels(page.language());}
  <details class="card reading" open="${job.stage() == Stage.FAILED}">
    <summary>${page.say("upload.encoding.readAs", String.join(" · ", choices.getFirst().names()))}</summary>
    <form method="post" action="/uploads/${job.id()}/columns">
      @template.tag.csrf(page)
      <fieldset>
        <legend>${page.say("upload.encoding.which")}</legend>
        @for(var choice : choices)
          @template.tag.checkbox(type = "radio", name = "encoding", value = choice.encoding(), required = true,
              label = String.join(" · ", choice.names()),
              hint = labels.getOrDefault(choice.encoding(), choice.encoding()))
        @endfor
      </fieldset>
      <p class="actions"><button>${page.say("upload.encoding.use")}</button></p>
    </form>
  </details>
@endif
