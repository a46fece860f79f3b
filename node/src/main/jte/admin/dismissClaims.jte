<%-- Offered where nobody holds the ID. Elsewhere, keeping the holder does the same. --%>
@import java.util.List
@import org.openibrd.web.admin.DisputePages
@param org.openibrd.web.Page page
@param org.openibrd.registry.disputes.Dispute dispute
@if(!dispute.rivals().isEmpty() && dispute.challengers().equals(dispute.rivals()))
  <div class="rival-line">
    <span>${page.say("provider.dispute.nobody")}</span>
    @template.admin.button(
        page, DisputePages.href(dispute.beacon()) + "/dismiss", page.say("provider.dispute.keepNobody"), null,
        List.of("version", dispute.rivalsVersion()))
  </div>
@endif
