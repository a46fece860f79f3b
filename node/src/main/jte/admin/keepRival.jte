@import java.util.List
@import org.openibrd.registry.Field
@import org.openibrd.web.admin.DisputePages
@param org.openibrd.web.Page page
@param org.openibrd.registry.disputes.Dispute dispute
@param org.openibrd.registry.Registration rival
@param String css = null
@template.admin.button(
    page, DisputePages.href(dispute.beacon()) + "/award",
    page.say("provider.dispute.keep", rival.get(Field.OWNER_NAME)), css,
    List.of("key", rival.key().toString(), "version", dispute.rivalsVersion()))
