<%-- The errors, each leading to its field, or else the warnings. --%>
@import org.openibrd.web.owner.RecordForm
@param org.openibrd.web.Page page
@param RecordForm form
@param boolean errors
@if(!form.problems(errors).isEmpty())
  <div class="banner ${errors ? "danger" : "warning"}" role="${errors ? "alert" : "status"}">
    <strong>${page.say(errors ? "owner.form.errors" : "owner.form.warnings")}</strong>
    <ul>
      @for(var problem : form.problems(errors))
        <li>
          @if(errors)<a href="#${problem.field().id()}">${form.placed(problem)}</a>@else${form.placed(problem)}@endif
        </li>
      @endfor
    </ul>
  </div>
@endif
