@import org.openibrd.rescue.Call
@param java.util.List<Call> calls
@if(!calls.isEmpty())
  <section class="card calls">
    <h2>Whom to call, in this order</h2>
    <ol>
      @for(Call call : calls)
        <li>
          <p class="person">
            <span class="role">${call.role()}</span> <strong><bdi>${call.name()}</bdi></strong>
            @if(call.answer().isPresent())
              !{var answer = call.answer().get();}
              @template.tag.badge(answer.status().tone(), answer.sentence(org.openibrd.text.Language.EN))
            @endif
          </p>
          <div class="numbers">
            @for(var phone : call.phones())
              <p>
                @if(phone.dial().isEmpty())
                  <span class="number">${phone.value()}</span>
                @else
                  <a class="number" href="tel:${phone.dial()}">${phone.value()}</a>
                @endif
                <span class="hint">${Call.kind(phone)}</span>
                @if(!phone.fromAbroad().isEmpty())
                  <span class="hint abroad">From abroad: <b>${phone.fromAbroad()}</b></span>
                @endif
              </p>
            @endfor
            @if(!call.details().isEmpty())<p class="hint details">${String.join(", ", call.details())}</p>@endif
          </div>
        </li>
      @endfor
    </ol>
  </section>
@endif
