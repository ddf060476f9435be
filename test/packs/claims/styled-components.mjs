export default (isCurrent) => ({
  setUp: isCurrent && `import { css, keyframes, styled } from "styled-components";`,
  safe: `styled.div\`color: \${() => JSON.parse(String("{"))};\`; styled(styled.a\`\`).attrs({ href: "/" })\`top: 0;\`;
    css\`top: \${() => JSON.parse(String("{"))};\`; keyframes\`from { top: 0 }\`;`,
});
