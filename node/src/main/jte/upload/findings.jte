@import java.util.List
@import org.openibrd.upload.job.UploadJob.Stage
@param org.openibrd.web.Page page
@param org.openibrd.web.upload.Preview preview
@param List<Integer> accepted
!{var job = preview.job(); var findings = preview.summary().findings();}
!{boolean mine = job.isSentBy(page.actor());}
!{boolean waiting = job.stage() == Stage.PREVIEWED;}
@template.upload.findingList(page = page, preview = preview, listing = findings.heldBack(), accepted = accepted,
    title = page.say("upload.heldBack"),
    hint = page.say("upload.heldBack.hint"),
    button = mine && (waiting || !job.isDryRun()) ? page.say("upload.heldBack.store") : "")
@template.upload.findingList(page = page, preview = preview, listing = findings.newOwners(), accepted = accepted,
    title = page.say("upload.newOwners"),
    hint = page.say("upload.newOwners.hint"),
    button = mine && waiting ? page.say("upload.newOwners.same") : "")
@template.upload.findingList(page = page, preview = preview, listing = findings.kept(), accepted = List.of(),
    title = page.say("upload.kept"),
    hint = page.say("upload.kept.hint"))
@template.upload.findingList(page = page, preview = preview, listing = findings.warnings(), accepted = List.of(),
    title = page.say("upload.warnings"), hint = page.say("upload.warnings.hint"))
