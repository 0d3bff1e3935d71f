<template>
  <article lang=en title='a "b" &amp; `c` ${d} \e'>
    <img src="./cover.png" srcset="./cover.png 1x, @/cover@2x.png 2x" alt="">
    <h1 class="title">日本語 😀 &#x1F600; &copy &notanentity; 1 < 2</h1>
    <p id="a">One</p><p id="b">Two</p><p id="c">Three</p><p id="d">Four</p><p id="e">{{ 'Five' }}</p>
    <pre>
  kept  {{ spaces }}</pre>
    <code v-pre :a="b">{{ raw }}</code>
    <svg viewBox="0 0 1 1"><use xlink:href="#a" /><foreignObject><p>x</p></foreignObject><![CDATA[ y ]]></svg>
    <math><mi>x</mi></math>
    <table><tr is="vue:row-item"></tr></table>
    <slot v-bind="$attrs" /><slot :name="$props.part">Fallback</slot>
  </article>
</template>
