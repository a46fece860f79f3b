<%-- The frame of the administrators' pages. --%>
@param org.openibrd.web.Page page
@param String title
@param gg.jte.Content content
@param String topic = "admin"
@template.layout(page = page, title = title, topic = topic, content = @`
  @template.tag.tabs(page, "Administration", java.util.List.of(
      "/admin", "Overview", "/admin/checklist", "First day",
      "/admin/accounts", "Accounts", "/admin/locks", "Lock-outs", "/admin/countries", "Countries",
      "/admin/contacts", "Points of contact", "/admin/beacons", "Beacons", "/admin/feedback", "Feedback",
      "/admin/mail", "Mail", "/admin/logs", "Logs", "/admin/profile", "Site profile",
      "/admin/erase", "Erase"))
  ${content}
`)
