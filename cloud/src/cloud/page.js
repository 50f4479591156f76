const picture = document.querySelector("svg");
const details = document.getElementById("details");
const words = [...picture.querySelectorAll(".word")];
const hint = details.textContent;

function mention(word, note) {
  const name = document.createElement("bdi");
  name.textContent = word.getAttribute("aria-label");
  name.style.color = word.querySelector("path").getAttribute("fill");
  const span = document.createElement("span");
  span.append(name, ` ${note}`);
  return span;
}

function show(word) {
  words.forEach((other) => other.classList.remove("current", "related"));
  picture.classList.toggle("pointing", word !== null);
  if (word === null) {
    details.replaceChildren(hint);
    return;
  }
  const related = word.dataset.related.split(" ").filter(Boolean).map((pair) => pair.split(":"));
  const count = Number(word.dataset.count);
  const times = count === 1 ? "once" : `${count} times`;
  const size = Number.isInteger(count) ? `occurs ${times}` : `has the weight ${Number(count.toPrecision(4))}`;
  const relation = related.length > 0 ? "is most related to" : "is related to no other word here";
  word.classList.add("current");
  details.replaceChildren(mention(word, `${size} and ${relation}`));
  for (const [index, similarity] of related) {
    words[index].classList.add("related");
    details.append(mention(words[index], similarity));
  }
}

for (const word of words) {
  word.addEventListener("mouseover", () => show(word));
  word.addEventListener("focus", () => show(word));
  word.addEventListener("mouseout", () => show(null));
  word.addEventListener("blur", () => show(null));
}
