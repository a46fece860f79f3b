@param org.openibrd.web.sync.SitePicture picture
<figure class="card sync-picture">
  <svg viewBox="0 0 ${picture.width()} ${picture.height()}" width="${picture.width()}" role="img"
      aria-label="This site and its link to each peer. The same is in words below.">
    @for(var peer : picture.peers())
      <g class="${peer.tone()}">
        <path class="${peer.master() || picture.self().master() ? "carrying" : null}" d="${picture.line(peer)}"></path>
        @template.sync.box(box = peer)
        <text class="state" x="${peer.x()}" y="${picture.height() - 12}">${peer.link()}</text>
      </g>
    @endfor
    @template.sync.box(box = picture.self())
  </svg>
  <figcaption class="hint">
    This site is at the top. Changes travel by the thick lines, through the master. The thin ones stand by.
  </figcaption>
</figure>
