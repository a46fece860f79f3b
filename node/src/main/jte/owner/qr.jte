@param org.openibrd.web.Page page
@param org.openibrd.web.owner.QrCode qr
@param String label = "owner.proof.qr"
<svg viewBox="0 0 ${qr.size()} ${qr.size()}" role="img" aria-label="${page.say(label)}"
    shape-rendering="crispEdges">
  <rect width="100%" height="100%" fill="#fff"></rect>
  <path d="${qr.path()}" fill="#000"></path>
</svg>
