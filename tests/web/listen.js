// Hears what a page sends to its speakers.

/** For `open`. Whatever is joined to an audio destination is also joined to a recorder. */
export function tapSound(tab) {
  return tab.evaluateOnNewDocument(() => {
    const { connect } = AudioNode.prototype;
    let recorder;
    globalThis.heard = [];
    AudioNode.prototype.connect = function (target) {
      if (!recorder) {
        recorder = this.context.createScriptProcessor(16384, 2, 2);
        recorder.onaudioprocess = ({ inputBuffer }) => globalThis.heard.push(...inputBuffer.getChannelData(0));
        connect.call(recorder, target);
      }
      connect.call(this, recorder);
      return connect.call(this, target);
    };
  });
}

/** The left channel so far. */
export const heardIn = (frame) => frame.evaluate(() => globalThis.heard);

export const peakIn = (frame) => frame.evaluate(() => globalThis.heard.reduce((peak, it) => Math.max(peak, it), 0));
