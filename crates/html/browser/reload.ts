// Reloads a page of `vivace-html dev` when the site's files have changed.
const script = document.currentScript!
// An island that renders the whole document must not find it there.
script.remove()

async function check(): Promise<void> {
  try {
    const version = await (await fetch('/__vivace/version')).text()
    if (version !== script.dataset.version) return location.reload()
  } catch {
    // The server may be restarting.
  }
  setTimeout(check, 300)
}

void check()
