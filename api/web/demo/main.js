import { address } from "../shared/service.js";

// Only the browser knows the address by which this server is reached.
document.getElementById("embed").textContent = `<script src="${address("widget.js")}" async></script>`;

for (const button of document.querySelectorAll(".prompts button")) {
  button.addEventListener("click", () => window.gearwise.ask(button.textContent));
}
