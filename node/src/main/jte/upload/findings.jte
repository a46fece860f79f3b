@import java.util.List
@import org.openibrd.upload.job.UploadJob.Stage
@param org.openibrd.web.Page page
@param org.openibrd.upload.job.UploadJob job
@param org.openibrd.upload.FindingLists findings
@param List<Integer> accepted
!{boolean mine = job.isSentBy(page.actor());}
!{boolean preview = job.stage() == Stage.PREVIEWED;}
@template.upload.findingList(page = page, job = job, listing = findings.heldBack(), accepted = accepted,
    title = "Held back",
    hint = "These records are not stored. If you know that one is right, store it now: it replaces the present owner.",
    button = mine && (preview || !job.isDryRun()) ? "Store it anyway" : "")
@template.upload.findingList(page = page, job = job, listing = findings.newOwners(), accepted = accepted,
    title = "New owners",
    hint = "Each former owner’s registration closes, with its password and its status, and that owner is told.",
    button = mine && preview ? "Store as the same owner" : "")
@template.upload.findingList(page = page, job = job, listing = findings.kept(), accepted = List.of(),
    title = "Newer values that stay",
    hint = "The file has an older value than the registry. Correct your register from an export.")
@template.upload.findingList(page = page, job = job, listing = findings.warnings(), accepted = List.of(),
    title = "Warnings", hint = "These do not stop a record from being stored.")
