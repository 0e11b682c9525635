// The launcher and the panel, in a shadow root on someone else's page.
import { STYLE } from "served";
import { h, icon, iconButton, isComposing, newId } from "../shared/dom.js";
import { address, SCRIPT } from "../shared/service.js";
import { remembered } from "../shared/storage.js";
import { Trace } from "../shared/trace.js";
import { spoken, wordsIn } from "../shared/words.js";
import { Chat } from "./chat.js";
import { applyColour } from "./colour.js";
import { handOverForm } from "./handover.js";

const TAG = "gearwise-chat";
// The same bounds as in widget.css, where the panel fills the screen.
const FULL_SCREEN = matchMedia("(max-width: 520px), (max-height: 480px)");

class Widget {
  #wasOpen = remembered("sessionStorage", `gearwise:open:${address("")}`);
  #trace = new Trace((open) => this.#cover(open));
  #started = null;
  #handOver = null;

  constructor(settings) {
    this.words = wordsIn(spoken(settings.language, document.documentElement.lang, ...navigator.languages));
    const { t, language } = this.words;
    const title = h("h2", { id: newId() }, settings.title || t("title"));
    this.chat = new Chat(this.words, {
      greeting: settings.greeting,
      trace: this.#trace.open,
      handOver: () => this.#openHandOver(),
      changed: () => this.#refresh(),
    });
    this.restartButton = iconButton("restart", t("restart"), () => this.chat.restart());
    this.handOverButton = h(
      "button.action",
      { onclick: () => this.#openHandOver() },
      icon("person"),
      t("handover.action"),
    );
    this.main = h(
      ".main",
      null,
      this.chat.element,
      h("footer", null, h("span", null, t("footnote")), this.handOverButton),
    );
    this.body = h(".body", null, this.main, this.#trace.element);
    this.header = h(
      "header",
      { role: "none" },
      title,
      this.restartButton,
      iconButton("close", t("close"), () => this.close()),
    );
    this.panel = h(
      "section.panel",
      { role: "dialog", "aria-labelledby": title.id, tabindex: -1, hidden: true },
      this.header,
      this.body,
    );
    this.launcher = h(
      "button.launcher",
      { "aria-haspopup": "dialog", onclick: () => this.open() },
      icon("chat"),
      title.textContent,
    );
    this.root = h(
      ".gearwise",
      { lang: language, "data-position": settings.position, onkeydown: (event) => this.#key(event) },
      this.launcher,
      this.panel,
    );
    this.#attach();
    applyColour(this.root, settings.color ?? settings.colour);
    // Opening by itself must not take the focus from the page, nor cover a phone's whole screen unasked.
    const asked = this.#wasOpen.get();
    if (asked ? asked === "open" : "open" in settings && !FULL_SCREEN.matches) this.#reveal();
  }

  #attach() {
    const host = document.createElement(TAG);
    const shadow = host.attachShadow({ mode: "open" });
    // A constructed sheet needs no `style-src` in the page's Content-Security-Policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(this.root);
    // The page sees our keys as aimed at the host, not at a text box, and would run its shortcuts.
    for (const type of ["keydown", "keypress", "keyup"])
      host.addEventListener(type, (event) => event.stopPropagation());
    document.body.append(host);
  }

  #reveal() {
    this.panel.hidden = false;
    this.launcher.hidden = true;
    this.panel.setAttribute("aria-modal", String(FULL_SCREEN.matches));
    return (this.#started ??= this.chat.start());
  }

  open() {
    const started = this.#reveal();
    this.#wasOpen.set("open");
    // On a touch screen, the keyboard would hide the examples.
    const typing = !this.main.inert && !matchMedia("(pointer: coarse)").matches;
    (typing ? this.chat.composer.input : this.panel).focus();
    return started;
  }

  close() {
    this.panel.hidden = true;
    this.launcher.hidden = false;
    this.#wasOpen.set("closed");
    this.launcher.focus();
  }

  async ask(message) {
    this.#trace.close();
    if (this.#handOver?.form.isConnected) this.#closeHandOver(false);
    await this.open();
    if (!this.chat.send({ message })) this.chat.composer.write(message);
  }

  #refresh() {
    this.restartButton.hidden = this.handOverButton.hidden = !this.chat.conversation.id;
  }

  #cover(covered) {
    this.main.inert = this.restartButton.disabled = covered;
  }

  #openHandOver() {
    const { conversation } = this.chat;
    // The form is kept, so that going back to reread loses nothing.
    if (this.#handOver?.conversation !== conversation) {
      this.#handOver = {
        conversation,
        form: handOverForm(conversation, this.words, (sent) => this.#closeHandOver(sent)),
      };
    }
    this.#cover(true);
    this.body.append(this.#handOver.form);
    this.#handOver.form.querySelector("input").focus();
  }

  #closeHandOver(sent) {
    this.#handOver.form.remove();
    this.#cover(false);
    this.handOverButton.focus();
    if (sent) this.chat.handedOver();
  }

  #key(event) {
    if (this.panel.hidden || isComposing(event)) return;
    if (event.key === "Escape") this.#handOver?.form.isConnected ? this.#closeHandOver(false) : this.close();
    if (event.key === "Tab" && FULL_SCREEN.matches) this.#keepFocusInside(event);
  }

  #keepFocusInside(event) {
    const controls = [...this.panel.querySelectorAll("button, a, input, textarea")];
    const usable = controls.filter(
      (control) => control.offsetParent && !control.disabled && !control.closest("[inert]"),
    );
    const [from, to] = event.shiftKey ? [usable[0], usable.at(-1)] : [usable.at(-1), usable[0]];
    if (event.target !== from && event.target !== this.panel) return;
    event.preventDefault();
    to.focus();
  }
}

function mount() {
  if (document.querySelector(TAG)) return;
  const widget = new Widget(SCRIPT.dataset);
  window.gearwise = {
    open: () => void widget.open(),
    close: () => widget.close(),
    ask: (text) => void widget.ask(String(text)),
  };
}

if (document.body) mount();
else document.addEventListener("DOMContentLoaded", mount);
