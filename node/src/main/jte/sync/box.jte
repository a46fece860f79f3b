@import org.openibrd.web.sync.SitePicture
@param SitePicture.Box box
<g class="${box.master() ? "master" : null}">
  <rect x="${box.left()}" y="${box.y()}"
      width="${SitePicture.BOX_WIDTH}" height="${SitePicture.BOX_HEIGHT}" rx="8"></rect>
  <text class="name" x="${box.x()}" y="${box.y() + 23}">${box.name()}</text>
  <text x="${box.x()}" y="${box.y() + 42}">${box.role()}</text>
</g>
