@param org.openibrd.web.Page page
@param long disputes
@param long feedback
@param int locks
@template.admin.frame(page = page, title = "Administration", content = @`
  <h1>Administration</h1>
  <div class="cards tiles">
    @template.admin.tile(
        page, "/disputes", "Disputes", "Rival claims to one hex ID, and edits that crossed between sites.", disputes)
    @template.admin.tile(
        page, "/admin/locks", "Lock-outs", "Users and owners who failed to sign in too often at this site.", locks,
        "locked")
    @template.admin.tile(
        page, "/admin/feedback", "Feedback", "Questions, problems and suggestions from every site.", feedback)
    @template.admin.tile(page, "/admin/accounts", "Accounts", "Roles, passwords and API tokens.")
    @template.admin.tile(
        page, "/admin/second-factor", "Second factor", "Which roles need one, who has one, and lost ones.")
    @template.admin.tile(
        page, "/admin/countries", "Countries", "Who registers each country’s beacons, and who is reminded.")
    @template.admin.tile(
        page, "/admin/contacts", "Points of contact", "The national registries that people are referred to.")
    @template.admin.tile(
        page, "/admin/beacons", "Beacons", "A hex ID’s past and closed registrations, and returned mail.")
    @template.admin.tile(
        page, "/admin/lists", "Lists", "The radio equipment, recovery questions and countries that forms offer.")
    @template.admin.tile(
        page, "/admin/confirmations", "Confirmation requests", "The daily run, and the owners that it will ask.")
    @template.admin.tile(
        page, "/admin/profile", "Site profile", "This site’s name, logo, contact details and own texts.")
    @template.admin.tile(page, "/admin/mail", "Mail", "A test letter, and the letters that did not go.")
    @template.admin.tile(page, "/admin/logs", "Logs", "Sign-ins, queries, changes, mail and calls between sites.")
    @template.admin.tile(page, "/sync", "Sync", "The sites of the federation, and what waits for each.")
    @template.admin.tile(page, "/status", "Status", "This site’s health and alarms.")
    @template.admin.tile(page, "/reports", "Reports", "Statistics of the registry and of its use.")
    @template.admin.tile(page, "/admin/undo", "Undo", "Revert what one account or one upload did.")
    @template.admin.tile(page, "/admin/erase", "Erase", "Remove a person’s data from every site, for good.")
  </div>
`)
